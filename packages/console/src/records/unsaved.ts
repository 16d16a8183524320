import { useEffect } from "react";
import { t } from "../i18n/t.ts";

/** The address of the page that holds unsaved changes. */
let unsavedAt: string | undefined;

/** Asks, if leaving would lose what has been typed. */
export function mayLeave(): boolean {
  return unsavedAt === undefined || confirm(t("Leave without saving your changes?"));
}

/** For one who has been asked already. */
export function forgetUnsaved(): void {
  unsavedAt = undefined;
}

function askAtLink(event: MouseEvent): void {
  const isLeaving =
    event.target instanceof Element &&
    event.target.closest("a[href]:not([target], [download])") &&
    !event.metaKey &&
    !event.ctrlKey;
  if (!isLeaving || mayLeave()) return;
  event.preventDefault();
  event.stopPropagation();
}

/** A step through the history cannot be cancelled, so the address is put back before the router sees it. */
function askAtStep(): void {
  if (unsavedAt !== location.href && !mayLeave()) history.pushState(null, "", unsavedAt);
}

document.addEventListener("click", askAtLink, { capture: true });
addEventListener("popstate", askAtStep);
addEventListener("beforeunload", (event) => unsavedAt !== undefined && event.preventDefault());

/** Asks before a link, the Back button, a reload or closing the tab would lose what has been typed. */
export function useUnsavedWarning(isUnsaved: boolean): void {
  useEffect(() => {
    if (!isUnsaved) return;
    unsavedAt = location.href;
    return forgetUnsaved;
  }, [isUnsaved]);
}
