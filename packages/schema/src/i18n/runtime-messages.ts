import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findPackage } from "../built-ins/package-root.ts";

type Messages = Readonly<Record<string, string>>;

/** The locales that the runtime's own messages come in. */
export const RUNTIME_LOCALES: readonly string[] = ["en", "zh-CN"];

const read = new Map<string, Messages>();

/** The runtime's own messages in a locale, by their English text. Each file is read at first use. */
export function runtimeMessages(locale: string): Messages | undefined {
  if (RUNTIME_LOCALES.includes(locale) && !read.has(locale)) {
    const file = join(findPackage(), "i18n", locale, "messages.json");
    read.set(locale, JSON.parse(readFileSync(file, "utf8")));
  }
  return read.get(locale);
}
