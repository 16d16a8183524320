import type { Tasks } from "../src/generated/index.js";

/** Named by the rule `title_is_calm`. */
export function isCalm({ title }: Tasks): true | string {
  return !title.includes("!!") || "One exclamation mark is enough.";
}
