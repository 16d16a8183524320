import type { Connection } from "../connection.ts";
import type { ApiError } from "../errors.ts";
import type { LoginChange } from "../login.ts";
import { receive, type Unsubscribe } from "./listen.ts";
import type { Incoming } from "./stream.ts";

/**
 * A list that keeps itself right, until it is closed.
 *
 * ```ts
 * const tasks = api.object("tasks").live({ sort: "due", limit: 20 });
 * tasks.onChange(() => show(tasks.items));
 * ```
 */
export interface LiveList<Item> {
  /** A new array after each change, in which a record that has not changed is the same object. */
  readonly items: readonly Item[];
  /** Until the first answer or error, and again after a login or logout, which empties the list at once. */
  readonly isLoading: boolean;
  /** A refusal empties the list, until the next login. After a lost connection it keeps its items, and reconnects. */
  readonly error: ApiError | undefined;
  /** Resolves with the first answer, or rejects with the first error. */
  readonly ready: Promise<void>;
  /** Gives the function that removes the listener. */
  onChange(listener: () => void): () => void;
  close(): void;
}

type State<Item> = Pick<LiveList<Item>, "items" | "isLoading" | "error">;

/** The server sends all ids in their order, and of the records only those that are new or changed. */
function merged<Item extends { id: string }>(items: readonly Item[], message: Incoming): Item[] {
  const { ids, records } = message as Incoming & { ids: string[]; records: Item[] };
  const byId = new Map([...items, ...records].map((item) => [item.id, item]));
  return ids.map((id) => byId.get(id) as Item);
}

export function liveList<Item extends { id: string }>(
  connection: Connection,
  object: string,
  query: object,
): LiveList<Item> {
  const { signal, login } = connection;
  const listeners = new Set<() => void>();
  let settle: (error?: unknown) => void;
  const ready = new Promise<void>((resolve, reject) => {
    settle = (error) => (error ? reject(error) : resolve());
  });
  // Nobody has to wait for it.
  ready.catch(() => {});

  function change(state: Omit<State<Item>, "isLoading">): void {
    Object.assign(list, state, { isLoading: false });
    settle(state.error);
    announce();
  }

  function announce(): void {
    for (const listener of listeners) queueMicrotask(() => listeners.has(listener) && listener());
  }

  let stop: Unsubscribe | undefined;
  function start(): void {
    stop ??= receive(connection, {
      request: { object, list: query },
      hear: (message) =>
        message.type === "list" && change({ items: merged(list.items, message), error: undefined }),
      lose: (error) => change({ items: list.items, error }),
      fail(error) {
        stop = undefined;
        change({ items: [], error });
      },
    });
  }

  /** What one user was shown must not wait on screen for the next one's answer, which may never come. */
  function follow(loginChange: LoginChange): void {
    if (loginChange === "user" && !list.isLoading) {
      Object.assign(list, { items: [], isLoading: true, error: undefined });
      announce();
    }
    start();
  }

  function close(): void {
    stop?.();
    stopFollowing();
    listeners.clear();
    signal?.removeEventListener("abort", close);
    settle(signal?.reason ?? new DOMException("The list was closed.", "AbortError"));
  }

  const list: LiveList<Item> = {
    items: [],
    isLoading: true,
    error: undefined,
    ready,
    onChange(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    close,
  };
  start();
  const stopFollowing = login.onChange(follow);
  signal?.addEventListener("abort", close);
  if (signal?.aborted) close();
  return list;
}
