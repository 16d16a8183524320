import type { Client } from "@plinth/client";
import { useQuery } from "@tanstack/react-query";
import DataLoader from "dataloader";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { useSignIn } from "../app/signed-in.ts";
import { titleFields, titleOf, valueIn } from "../metadata/fields.ts";
import { fetchObject, type ObjectInfo } from "../metadata/objects.ts";
import { recordPath } from "../records/paths.ts";

/** The fields to read for a record's title. A user with no name goes by their address. */
export function namingFields(object: ObjectInfo): string[] {
  return [
    ...titleFields(object),
    ...(object.built_in ? [valueIn(object.fields, "email") ?? []].flat() : []),
  ].map(({ name }) => name);
}

async function readNames(
  api: Client,
  name: string,
  ids: readonly string[],
): Promise<(string | null)[]> {
  const object = await fetchObject(api, name);
  const records = await api
    .object(name)
    .find({ filters: { id: { $in: ids } }, fields: namingFields(object) });
  const titles = new Map(records.map((record) => [record.id, titleOf(object, record)]));
  return ids.map((id) => titles.get(id) ?? null);
}

/** All the names that one screen asks for come in one request for each object. */
const loaders = new Map<string, DataLoader<string, string | null>>();

function loadName(api: Client, object: string, id: string): Promise<string | null> {
  const loader =
    loaders.get(object) ??
    new DataLoader((ids) => readNames(api, object, ids), { cache: false, maxBatchSize: 200 });
  loaders.set(object, loader);
  return loader.load(id);
}

/** The title of a record. Of one that the caller may not read, the id. */
export function useName(
  object: string,
  id: string | undefined,
): { name: string; isReadable: boolean } {
  const { api } = useSignIn();
  const { data, isLoading } = useQuery({
    queryKey: ["records", object, "name", id],
    queryFn: () => loadName(api, object, id ?? ""),
    enabled: id !== undefined,
    staleTime: 10_000,
  });
  return { name: data ?? (isLoading ? "…" : (id ?? "")), isReadable: Boolean(data) };
}

export function LookupName({
  object,
  id,
  isPlain,
}: {
  object: string;
  id: string;
  isPlain?: boolean;
}): ReactNode {
  const { name, isReadable } = useName(object, id);
  return isReadable && !isPlain ? (
    <Link href={recordPath(object, id)}>{name}</Link>
  ) : (
    <span>{name}</span>
  );
}
