import { useEffect, useSyncExternalStore } from "react";
import { queryClient } from "../app/connection.ts";
import { useSignIn } from "../app/signed-in.ts";

/** However many changes come, the records are read again no more often than this. */
const GATHER_MS = 400;

/** One write may change summaries, children and names anywhere, so all that is shown of any record is read again. */
export function refreshRecords(): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: ["records"] });
}

function onVisibility(tell: () => void): () => void {
  document.addEventListener("visibilitychange", tell);
  return () => document.removeEventListener("visibilitychange", tell);
}

/** Follows the object's changes. A browser has few connections to one server, so a hidden tab gives its own up. */
export function useLive(object: string, record?: string): void {
  const { api } = useSignIn();
  const isHidden = useSyncExternalStore(onVisibility, () => document.hidden);
  useEffect(() => {
    if (isHidden) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    function refreshSoon(): void {
      timer ??= setTimeout(
        () =>
          refreshRecords().finally(() => {
            timer = undefined;
          }),
        GATHER_MS,
      );
    }
    // The page works without it, and is read again whenever it gets the focus.
    const listening = api
      .object(object)
      .subscribe({ record }, refreshSoon, { onResync: refreshSoon })
      .catch(() => undefined);
    return () => {
      clearTimeout(timer);
      void listening.then((stop) => stop?.());
    };
  }, [api, object, record, isHidden]);
}
