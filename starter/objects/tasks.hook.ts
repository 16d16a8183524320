import type { Hooks } from "plinth-runtime";
import type { Tasks } from "../src/generated/index.js";

export default {
  beforeCreate({ data }) {
    // A hook runs before validation, so the title may be anything yet.
    if (typeof data.title === "string") data.title = data.title.trim();
  },
} satisfies Hooks<"tasks">;

/** Named by the rule `title_is_calm`. */
export function isCalm({ title }: Tasks): true | string {
  return !title.includes("!!") || "One exclamation mark is enough.";
}
