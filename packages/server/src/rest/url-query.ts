import { InvalidRequestError, type Limits, msg, quote } from "@plinth/types";
import { parseJson } from "../http/json.ts";

const ALWAYS_JSON = new Set(["filter", "filters", "where", "nearest"]);
const JSON_OR_LIST = new Set(["expand", "sort", "fields"]);
const FLAGS = new Set(["count", "purge", "dry_run", "automations"]);
const NUMBERS = new Set(["limit", "top", "skip", "offset"]);

export function decode(text: string): string {
  try {
    return decodeURIComponent(text.replaceAll("+", " "));
  } catch {
    throw new InvalidRequestError(
      msg`${quote(text)} in the URL is not valid percent-encoded UTF-8. Write a % sign as %25.`,
    );
  }
}

/** A value that is not of its parameter's type stays text, for core to refuse by name. */
function readValue(name: string, text: string, limits: Limits): unknown {
  if (ALWAYS_JSON.has(name) || (JSON_OR_LIST.has(name) && /^\s*[[{"]/.test(text)))
    return parseJson(text, quote(name), limits);
  if (NUMBERS.has(name) && /^\d+$/.test(text)) return Number(text);
  if (FLAGS.has(name) && (text === "true" || text === "false")) return text === "true";
  return text;
}

export function readUrlPairs(url: string): [name: string, text: string][] {
  const start = url.indexOf("?");
  const pairs = start < 0 ? [] : url.slice(start + 1).split("&");
  return pairs.filter(Boolean).map((pair) => {
    const split = pair.includes("=") ? pair.indexOf("=") : pair.length;
    const name = decode(pair.slice(0, split));
    if (name === "__proto__")
      throw new InvalidRequestError(msg`${msg`The URL`} must not hold the key __proto__.`);
    return [name, decode(pair.slice(split + 1))];
  });
}

/** One text, or a JSON list of them, as the client sends it. */
function readItems(name: string, text: string, limits: Limits): unknown[] {
  return /^\[(".*")?\]$/s.test(text) ? [parseJson(text, quote(name), limits)].flat() : [text];
}

/** A URL's parameters, as a query body would give them. Each `repeatable` one gives a list. */
export function readUrlQuery(
  url: string,
  limits: Limits,
  repeatable: readonly string[] = [],
): Record<string, unknown> {
  const query: Record<string, unknown> = {};
  for (const [name, text] of readUrlPairs(url)) {
    if (repeatable.includes(name))
      query[name] = [query[name] ?? [], readItems(name, text, limits)].flat();
    else if (Object.hasOwn(query, name))
      throw new InvalidRequestError(msg`${quote(name)} is given twice. Keep one.`);
    else query[name] = readValue(name, text, limits);
  }
  return query;
}
