import { useEffect } from "react";
import { t } from "../i18n/t.ts";

/** Asks before a link, a reload or closing the tab would lose what has been typed. */
export function useUnsavedWarning(isUnsaved: boolean): void {
  useEffect(() => {
    if (!isUnsaved) return;
    const stopping = new AbortController();
    function onClick(event: MouseEvent): void {
      const isLeaving =
        event.target instanceof Element &&
        event.target.closest("a[href]:not([target])") &&
        !event.metaKey &&
        !event.ctrlKey;
      if (!isLeaving || confirm(t("Leave without saving your changes?"))) return;
      event.preventDefault();
      event.stopPropagation();
    }
    document.addEventListener("click", onClick, { capture: true, signal: stopping.signal });
    addEventListener("beforeunload", (event) => event.preventDefault(), {
      signal: stopping.signal,
    });
    return () => stopping.abort();
  }, [isUnsaved]);
}
