import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findMessages, ROOT } from "./messages.ts";

// Brings i18n/*/messages.json in line with the source. A new message is empty until it is translated.
const messages = findMessages();
for (const locale of readdirSync(join(ROOT, "i18n"))) {
  const path = join(ROOT, "i18n", locale, "messages.json");
  const known: Record<string, string> = JSON.parse(readFileSync(path, "utf8"));
  const entries = messages.map((message) => [
    message,
    locale === "en" ? message : (known[message] ?? ""),
  ]);
  writeFileSync(path, `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`);
}
