import type { ApiError, Client } from "@plinth/client";

/** Who is signed in. */
export interface AuthState {
  /** Null for nobody, and while that is not known yet. */
  readonly user: Awaited<ReturnType<Client["auth"]["me"]>> | null;
  readonly isLoading: boolean;
  /** Why the server could not be asked. */
  readonly error: ApiError | undefined;
}

/** One for each provider, so that all of its components share one request. */
export interface AuthStore {
  read(): AuthState;
  subscribe(listener: () => void): () => void;
  reload(): Promise<void>;
}

export const NOT_KNOWN: AuthState = { user: null, isLoading: true, error: undefined };

export function authStore({ auth }: Client): AuthStore {
  const listeners = new Set<() => void>();
  let state = NOT_KNOWN;
  let latest = 0;
  let stopFollowing = (): void => {};

  async function reload(): Promise<void> {
    const request = ++latest;
    const answer = await auth.me().then(
      (user) => ({ user, error: undefined }),
      (error: ApiError) =>
        error.status === 401 ? { user: null, error: undefined } : { user: state.user, error },
    );
    if (request !== latest) return;
    state = { ...answer, isLoading: false };
    for (const listener of listeners) listener();
  }

  return {
    read: () => state,
    reload,
    subscribe(listener) {
      if (listeners.size === 0) {
        stopFollowing = auth.onChange(() => void reload());
        void reload();
      }
      listeners.add(listener);
      return () => {
        listeners.delete(listener);
        if (listeners.size === 0) stopFollowing();
      };
    },
  };
}
