import {
  type FileValue,
  INTERNAL_PREFIX,
  idIs,
  isPlainObject,
  type Json,
  type Lock,
  type Reader,
  type Table,
} from "@plinth/types";
import type { Session } from "../../kernel/session.ts";

/** The uploads for the objects of one datasource. Each is for one field and, once it is used, one record. */
export const FILES: Table = {
  name: `${INTERNAL_PREFIX}files`,
  columns: [
    ...["id", "name", "type", "uploader", "project", "object", "field", "record"].map(
      (name) => ({ name, kind: "text" }) as const,
    ),
    { name: "size", kind: "integer" },
    { name: "check_at", kind: "datetime" },
    { name: "charged_to", kind: "text" },
    { name: "thumbnails", kind: "json" },
  ],
  indexes: [
    { columns: ["check_at"], unique: false },
    { columns: ["charged_to"], unique: false },
  ],
};

export type Upload = {
  id: string;
  name: string;
  type: string;
  size: number;
  uploader: string | null;
  project: string | null;
  /** The table. It is null once that, or the field, has been dropped. */
  object: string | null;
  field: string;
  record: string | null;
  /** When to look whether a record still holds it. */
  check_at: string;
  /** Whose `unattached_bytes` it counts against, until a record takes it. */
  charged_to: string | null;
  /** Those that have been made of it, by their size and fit. Each has an id of its own in the file store. */
  thumbnails?: Record<string, Pick<Upload, "id" | "type" | "size">> | null;
};

const DAY_MS = 86_400_000;

export function tomorrow(): string {
  return new Date(Date.now() + DAY_MS).toISOString();
}

export async function readUpload(
  reader: Reader,
  id: string,
  lock?: Lock,
): Promise<Upload | undefined> {
  const columns = FILES.columns.map(({ name }) => name);
  return (await reader.read({ table: FILES.name, columns, where: idIs(id), lock }))[0] as
    | Upload
    | undefined;
}

export function pathOf(id: string): string {
  return `/api/files/${id}`;
}

export function describeUpload({ id, name, size, type }: Upload): FileValue {
  return { id, name, size, type, url: pathOf(id) };
}

/** The files in a field's value: none, one, or those of a list. */
export function filesIn(value: Json | undefined): FileValue[] {
  return [value].flat().filter(isPlainObject) as FileValue[];
}

/** For an anonymous caller it is null, and the file's random id is all the proof that they have. */
export function uploaderIn({ caller }: Session): string | null {
  return caller.user?.id ?? (caller.isOperator || caller.isSystem ? "operator" : null);
}
