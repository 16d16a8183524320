import { LOCALE } from "../app/preferences.ts";
import zhCN from "./zh-CN.json" with { type: "json" };

/** A text of the console. The compiler refuses one that has no translation. */
export type Phrase = keyof typeof zhCN;

export function t(phrase: Phrase, ...values: (string | number)[]): string {
  const template = LOCALE === "en" ? phrase : zhCN[phrase];
  return template.replace(
    /\{(\d)\}/g,
    (_, at: string) => values[Number(at)]?.toLocaleString(LOCALE) ?? "",
  );
}
