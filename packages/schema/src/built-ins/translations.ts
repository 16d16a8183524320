import { isBuiltInName } from "@plinth/types";
import type { Report } from "../diagnostics.ts";
import type { Phrasebook, PhrasePath } from "../i18n/phrasebook.ts";
import { readTranslations } from "../i18n/read-translations.ts";
import type { Definitions } from "../objects/definitions.ts";
import { isBuiltInField, shippedTranslations } from "./built-ins.ts";

/** Whether a text belongs to a built-in object itself, and not to what an app has added. */
function isShippedText([object = "", group, name = ""]: PhrasePath): boolean {
  if (group === "fields") return isBuiltInField(object, name);
  return isBuiltInName(object) && group !== "actions" && group !== "validation";
}

/** The built-ins are written in English and come translated, so an app may translate them and need not. */
export function translateBuiltIns(
  definitions: Definitions,
  phrasebook: Phrasebook,
  report: Report,
): void {
  for (const [key, source] of phrasebook.sources) {
    if (!isShippedText(source.path)) continue;
    phrasebook.sources.set(key, { ...source, isOptional: true });
    phrasebook.add("en", key, { text: source.text });
  }
  for (const { file, node } of shippedTranslations())
    readTranslations(file, node, definitions, phrasebook, report);
}
