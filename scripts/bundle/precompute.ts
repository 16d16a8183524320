import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Rolldown } from "tsdown";
import { tsImport } from "tsx/esm/api";

/** From this length on, a text is written once, however often it occurs. */
const LONG_TEXT = 30;

/** The source of a module that exports these values, which are JSON with maps in it. */
function moduleOf(exports: object): string {
  const texts: string[] = [];
  function literal(value: unknown): string {
    if (value instanceof Map) return `new Map(${literal([...value])})`;
    if (Array.isArray(value)) return `[${value.map(literal)}]`;
    if (typeof value === "object" && value !== null)
      return `{${Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}:${literal(item)}`)}}`;
    if (typeof value !== "string" || value.length < LONG_TEXT) return JSON.stringify(value);
    if (!texts.includes(value)) texts.push(value);
    return `TEXTS[${texts.indexOf(value)}]`;
  }
  const lines = Object.entries(exports).map(
    ([name, value]) => `export const ${name} = ${literal(value)};`,
  );
  return [`const TEXTS = ${JSON.stringify(texts)};`, ...lines].join("\n");
}

/** Runs a module during the build, and bundles the values that it exports in place of its code. */
export function precompute(file: string): Rolldown.Plugin {
  const url = pathToFileURL(file).href;
  return {
    name: "precompute",
    async transform(_code, id) {
      return resolve(id) === resolve(file) ? moduleOf(await tsImport(url, url)) : null;
    },
  };
}
