import type { ApiError, Client, LiveList } from "@plinth/client";
import type {
  AppSchema,
  AppsOwnSchema,
  Checked,
  NoQuery,
  ObjectName,
  ProjectionOf,
  QueryOf,
  ResultOf,
  Row,
} from "@plinth/types";
import { useEffect, useState, useSyncExternalStore } from "react";
import { type AuthState, NOT_KNOWN } from "./auth-store.ts";
import { useProvided } from "./provider.ts";

/* On a server these ask for nothing, and give the state of a page that is loading. */

type LiveState<Item> = Pick<LiveList<Item>, "items" | "isLoading" | "error">;

/** The hooks that read an app's records, typed by its `Schema`. */
export interface RecordHooks<S extends AppSchema> {
  /** A list that keeps itself right. The query may be a new object at each render. With null, nothing is read. */
  useLive<Name extends ObjectName<S>, const Q extends QueryOf<S, Name> = NoQuery>(
    object: Name,
    query?: Checked<S, Name, Q> | null,
  ): LiveState<ResultOf<S, Name, Q>>;
  /** One record that keeps itself right. It is null if there is none that the user may read, or no id. */
  useRecord<Name extends ObjectName<S>, const Q extends ProjectionOf<S, Name> = NoQuery>(
    object: Name,
    id: string | null | undefined,
    options?: Checked<S, Name, Q, "fields" | "expand">,
  ): { record: ResultOf<S, Name, Q> | null; isLoading: boolean; error: ApiError | undefined };
}

const LOADING: LiveState<never> = { items: [], isLoading: true, error: undefined };
const NOTHING: LiveState<never> = { ...LOADING, isLoading: false };

function useList(object: string, query: object | null = {}): LiveState<Row> {
  const { client } = useProvided();
  // JSON would drop an `undefined`, which the client has to see and refuse.
  const key = JSON.stringify([object, query], (_name, value) => (value === undefined ? [] : value));
  const [known, setKnown] = useState<{ client: Client; key: string; state: LiveState<Row> }>();
  // The key stands for the object and the query.
  useEffect(() => {
    if (query === null) return;
    let list: LiveList<Row>;
    try {
      list = client.object(object).live(query);
    } catch (error) {
      // A throw in an effect would take down the whole page, for a filter on a value that is not there yet.
      setKnown({ client, key, state: { ...NOTHING, error: error as ApiError } });
      return () => setKnown(undefined);
    }
    list.onChange(() => {
      const { items, isLoading, error } = list;
      setKnown({ client, key, state: { items, isLoading, error } });
    });
    return () => {
      list.close();
      setKnown(undefined);
    };
  }, [client, key]);
  if (query === null) return NOTHING;
  return known?.client === client && known.key === key ? known.state : LOADING;
}

function useOne(object: string, id: string | null | undefined, options?: object): object {
  const { items, ...state } = useList(
    object,
    id ? { ...options, filters: { id }, limit: 1 } : null,
  );
  return { ...state, record: items[0] ?? null };
}

/** For a `Schema` whose files were written outside the app's folder, or for one of several apps. */
export function hooksFor<S extends AppSchema>(): RecordHooks<S> {
  return { useLive: useList, useRecord: useOne } as unknown as RecordHooks<S>;
}

type OwnHooks = RecordHooks<AppsOwnSchema>;

/**
 * A list that keeps itself right. The query may be a new object at each render.
 *
 * ```tsx
 * const { items, isLoading } = useLive("tasks", { sort: "due", expand: { assignee: true } });
 * ```
 */
export const useLive: OwnHooks["useLive"] = hooksFor<AppsOwnSchema>().useLive;

/** One record that keeps itself right. It is null if there is none that the user may read, or no id. */
export const useRecord: OwnHooks["useRecord"] = hooksFor<AppsOwnSchema>().useRecord;

/** Who is signed in, with the client's `auth` methods. It follows each login and logout, and `reload` asks again. */
export function useAuth(): AuthState & Client["auth"] & { reload(): Promise<void> } {
  const { client, auth } = useProvided();
  const state = useSyncExternalStore(auth.subscribe, auth.read, () => NOT_KNOWN);
  return { ...client.auth, ...state, reload: auth.reload };
}
