import { ApiError, type Client, createClient } from "@plinth/client";
import { QueryClient } from "@tanstack/react-query";
import { LOCALE } from "./preferences.ts";

/** The console's path, under whatever prefix the app is mounted at. */
export const BASE: string = new URL(document.baseURI).pathname.replace(/\/$/, "");
export const SERVER: string = new URL("..", document.baseURI).href;

export function clientFor(project: string | undefined): Client {
  return createClient({ url: SERVER, cookies: true, locale: LOCALE, project });
}

/** For what belongs to no project, such as the caller's own account. */
export const outside: Client = clientFor(undefined);

export const queryClient: QueryClient = new QueryClient({
  defaultOptions: {
    // A server on this machine answers whether or not the browser thinks that it is online.
    queries: {
      networkMode: "always",
      retry: (failures, error) =>
        failures < 1 && !(error instanceof ApiError && error.status >= 400 && error.status < 500),
    },
    mutations: { networkMode: "always" },
  },
});

/** Loads the console afresh, so that nothing of another user or project stays in memory. Anything but a path inside it leads home. */
export function restartAt(path: string | null): void {
  const target = new URL(BASE + (path?.startsWith("/") ? path : "/"), location.origin);
  location.assign(
    target.origin === location.origin && target.pathname.startsWith(`${BASE}/`)
      ? target
      : `${BASE}/`,
  );
}
