import { randomBytes } from "node:crypto";
import type { Hooks } from "plinth-runtime";

/** The random end keeps articles with one title apart. */
function slugOf(title: unknown): string {
  const words = typeof title === "string" ? title.toLowerCase().match(/[\p{L}\p{N}]+/gu) : null;
  return [...(words ?? []), randomBytes(4).toString("hex")].join("-");
}

export default {
  beforeCreate({ data }) {
    data.slug = slugOf(data.title);
  },
  beforeUpdate({ data, isModified }) {
    if (isModified("title")) data.slug = slugOf(data.title);
  },
} satisfies Hooks<"articles">;
