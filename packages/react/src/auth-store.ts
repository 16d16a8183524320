import type { ApiError, Client } from "@plinth/client";

/** Who is signed in. */
export interface AuthState {
  /** Null for nobody, and while that is not known yet. */
  readonly user: Awaited<ReturnType<Client["auth"]["me"]>> | null;
  readonly isLoading: boolean;
  /** Why the server could not be asked. While it is away, it is asked again. */
  readonly error: ApiError | undefined;
}

/** One for each provider, so that all of its components share one request. */
export interface AuthStore {
  read(): AuthState;
  subscribe(listener: () => void): () => void;
  reload(): Promise<void>;
}

export const NOT_KNOWN: AuthState = { user: null, isLoading: true, error: undefined };

const RETRY_MS = 3_000;

export function authStore({ auth }: Client): AuthStore {
  const listeners = new Set<() => void>();
  let state = NOT_KNOWN;
  let latest = 0;
  let stopFollowing = (): void => {};
  let retry: ReturnType<typeof setTimeout> | undefined;

  function change(next: AuthState): void {
    state = next;
    for (const listener of listeners) listener();
  }

  async function reload(): Promise<void> {
    clearTimeout(retry);
    const request = ++latest;
    const answer = await auth.me().then(
      (user) => ({ user, error: undefined }),
      (error: ApiError) =>
        error.status === 401 ? { user: null, error: undefined } : { user: state.user, error },
    );
    if (request !== latest) return;
    const isAway = answer.error && (answer.error.status === 0 || answer.error.status >= 500);
    if (isAway && listeners.size > 0) retry = setTimeout(reload, RETRY_MS);
    change({ ...answer, isLoading: false });
  }

  return {
    read: () => state,
    reload,
    subscribe(listener) {
      if (listeners.size === 0) {
        stopFollowing = auth.onChange((loginChange) => {
          if (loginChange === "user") change(NOT_KNOWN);
          void reload();
        });
        void reload();
      }
      listeners.add(listener);
      return () => {
        listeners.delete(listener);
        if (listeners.size > 0) return;
        stopFollowing();
        clearTimeout(retry);
      };
    },
  };
}
