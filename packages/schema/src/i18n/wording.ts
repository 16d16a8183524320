import { mismatch, type Shape, text } from "../shapes/shape.ts";
import { canonicalLocale } from "./negotiate.ts";
import type { Wording } from "./phrasebook.ts";

const EXAMPLE = "a language tag, such as en or zh-CN";

export const locale: Shape<string> = (node, reading) => {
  const given = text(node, reading);
  return given && (canonicalLocale(given) ?? mismatch(node, reading, EXAMPLE));
};

export const wording: Shape<Wording> = (node, reading) => {
  if (node.kind !== "map") return text(node, reading);
  const byLocale = new Map<string, string>();
  for (const [tag, entry] of node.entries) {
    const canonical =
      canonicalLocale(tag) ?? reading.report.error(entry.place, `\`${tag}\` is not ${EXAMPLE}`);
    const translated = text(entry.node, { ...reading, key: tag });
    if (canonical && translated) byLocale.set(canonical, translated);
  }
  return byLocale.size > 0 ? byLocale : undefined;
};
