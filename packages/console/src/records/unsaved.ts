import { useEffect } from "react";
import { t } from "../i18n/t.ts";

/** The address of the page that holds unsaved changes. */
let unsavedAt: string | undefined;

function mayLeave(): boolean {
  return confirm(t("Leave without saving your changes?"));
}

// A step through the history cannot be cancelled. This listens before the router does, and puts the address back.
addEventListener("popstate", () => {
  if (unsavedAt && unsavedAt !== location.href && !mayLeave())
    history.pushState(null, "", unsavedAt);
});

/** Asks before a link, the Back button, a reload or closing the tab would lose what has been typed. */
export function useUnsavedWarning(isUnsaved: boolean): void {
  useEffect(() => {
    if (!isUnsaved) return;
    unsavedAt = location.href;
    function onClick(event: MouseEvent): void {
      const isLeaving =
        event.target instanceof Element &&
        event.target.closest("a[href]:not([target])") &&
        !event.metaKey &&
        !event.ctrlKey;
      if (!isLeaving || mayLeave()) return;
      event.preventDefault();
      event.stopPropagation();
    }

    const stopping = new AbortController();
    const first = { capture: true, signal: stopping.signal };
    document.addEventListener("click", onClick, first);
    addEventListener("beforeunload", (event) => event.preventDefault(), first);
    return () => {
      unsavedAt = undefined;
      stopping.abort();
    };
  }, [isUnsaved]);
}
