/* What this browser remembers. None of it is a secret: the tokens are in cookies that no script can read. */

type Preference =
  "locale" | "theme" | "project" | "sign-in project" | "visit" | `columns ${string}`;

/** Each tab keeps the project that it is in, and a new one starts in the last that was chosen. */
function storesFor(name: Preference): Storage[] {
  if (name === "visit") return [sessionStorage];
  return name === "project" ? [sessionStorage, localStorage] : [localStorage];
}

export function recall(name: Preference): string | undefined {
  try {
    const values = storesFor(name).map((store) => store.getItem(`plinth ${name}`));
    return values.find((value) => value !== null);
  } catch {
    // A browser may have storage turned off.
    return undefined;
  }
}

export function remember(name: Preference, value: string): void {
  try {
    for (const store of storesFor(name)) store.setItem(`plinth ${name}`, value);
  } catch {
    // Then the choice lasts until the page is left.
  }
}

/** The labels come from the server in this language too, so a change reloads the page. */
export const LOCALE: "en" | "zh-CN" = (recall("locale") ?? navigator.language).startsWith("zh")
  ? "zh-CN"
  : "en";

export function applyPreferences(): void {
  document.documentElement.lang = LOCALE;
  document.documentElement.dataset.theme = recall("theme") ?? "system";
}
