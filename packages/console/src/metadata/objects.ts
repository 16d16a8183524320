import type { Client } from "@plinth/client";
import type { Json } from "@plinth/types";
import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { queryClient } from "../app/connection.ts";
import { useSignIn } from "../app/signed-in.ts";

/* The parts of `/api/metadata` that the console is driven by. */

export interface FieldInfo {
  readonly name: string;
  readonly type: string;
  readonly label: string;
  readonly description?: string;
  readonly help_text?: string;
  readonly required?: boolean;
  readonly editable?: boolean;
  readonly system?: boolean;
  readonly hidden?: boolean;
  readonly multiple?: boolean;
  readonly sortable?: boolean;
  readonly filterable?: boolean;
  readonly default?: Json;
  readonly options?: readonly { readonly value: string; readonly label: string }[];
  readonly reference_to?: string;
  readonly data_type?: string;
  readonly rows?: number;
  readonly max?: number;
  readonly scale?: number;
  readonly currency_code?: string;
  readonly accept?: readonly string[];
}

export interface ActionInfo {
  readonly type: "record" | "global";
  readonly label: string;
  readonly description?: string;
  readonly confirm_text?: string;
  readonly params: Readonly<Record<string, FieldInfo>>;
}

export interface MachineInfo {
  readonly initial: readonly string[] | null;
  readonly transitions: Readonly<Record<string, readonly string[]>>;
}

export interface ObjectSummary {
  readonly name: string;
  readonly label: string;
  readonly description?: string;
  readonly built_in?: boolean;
  readonly scope?: "project" | "global";
}

export interface ObjectInfo extends ObjectSummary {
  readonly enable_audit?: boolean;
  readonly enable_trash?: boolean;
  readonly allowed: readonly ("read" | "create" | "update" | "delete")[];
  readonly fields: Readonly<Record<string, FieldInfo>>;
  readonly actions: Readonly<Record<string, ActionInfo>>;
  readonly state_machines: Readonly<Record<string, MachineInfo>>;
  readonly child_lists: Readonly<Record<string, { readonly object: string; readonly via: string }>>;
}

const FRESH_MS = 60_000;

function describing(
  api: Client,
  name: string,
): { queryKey: string[]; queryFn(): Promise<ObjectInfo>; staleTime: number } {
  return {
    queryKey: ["metadata", name],
    queryFn: async () => (await api.metadata.get(name)) as unknown as ObjectInfo,
    staleTime: FRESH_MS,
  };
}

export function fetchObject(api: Client, name: string): Promise<ObjectInfo> {
  return queryClient.fetchQuery(describing(api, name));
}

export function useObject(name: string): UseQueryResult<ObjectInfo> {
  return useQuery(describing(useSignIn().api, name));
}

/** The app's own objects, in order of label. */
export function useObjects(): UseQueryResult<ObjectSummary[]> {
  const { api } = useSignIn();
  return useQuery({
    queryKey: ["objects"],
    queryFn: async () =>
      ((await api.metadata.list()) as unknown as ObjectSummary[])
        .filter(({ built_in: isBuiltIn }) => !isBuiltIn)
        .sort((a, b) => a.label.localeCompare(b.label)),
    staleTime: FRESH_MS,
  });
}
