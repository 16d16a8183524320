import { reasonOf } from "@plinth/types";
import * as yaml from "yaml";
import type { Report } from "../diagnostics.ts";
import type { Entry, MapNode, Node, Place } from "./node.ts";

/** How many values aliases may add to a file. A few lines of them can otherwise mean billions. */
const MOST_ALIASED_VALUES = 100_000;
const DEEPEST = 100;

const TAB_MEND = "YAML is indented with spaces; replace the tab";

/** The parser's wording, where a plainer one can name the mend. */
const MENDS: Partial<Record<yaml.ErrorCode, string>> = {
  TAB_AS_INDENT: TAB_MEND,
  BLOCK_AS_IMPLICIT_KEY:
    "a value cannot hold `: ` unless it is in quotes; quote it, or check the indentation of the next line",
  TAG_RESOLVE_FAILED: "a value that starts with `!` is read as a YAML tag; put it in quotes",
};

/** Web pages and word processors put these where people see ordinary spaces. */
const ODD_SPACE = /^[ -]*[\u00a0\u2000-\u200b\u202f\u3000\ufeff]|^[\w -]+:[\u00a0\u202f\u3000]/gm;

class Unreadable extends Error {
  readonly place: Place;

  constructor(place: Place, message: string) {
    super(message);
    this.place = place;
  }
}

/** Turns the parser's tree into ours, resolving aliases and merge keys on the way. */
class Converter {
  readonly #file: Place;
  readonly #anchors = new Map<string, { node: Node; size: number }>();
  #values = 0;
  #aliased = 0;

  constructor(file: Place) {
    this.#file = file;
  }

  convert(source: unknown, fallback: Place, depth: number): Node {
    if (!yaml.isNode(source)) return { kind: "scalar", place: fallback, value: null, text: "" };
    const place = { ...this.#file, offset: source.range?.[0] ?? 0 };
    if (depth > DEEPEST) throw new Unreadable(place, `values nest over ${DEEPEST} levels deep`);
    if (yaml.isAlias(source)) return this.#resolve(source.source, place);

    const valuesBefore = this.#values++;
    const node = this.#build(source, place, depth);
    if (source.anchor)
      this.#anchors.set(source.anchor, { node, size: this.#values - valuesBefore });
    return node;
  }

  #resolve(name: string, place: Place): Node {
    const anchor = this.#anchors.get(name);
    if (!anchor) {
      throw new Unreadable(
        place,
        `no anchor \`&${name}\` ends before this alias; define it above, or quote the text`,
      );
    }
    this.#values += anchor.size;
    this.#aliased += anchor.size;
    if (this.#aliased > MOST_ALIASED_VALUES) {
      throw new Unreadable(
        place,
        `aliases expand to over ${MOST_ALIASED_VALUES} values; use fewer`,
      );
    }
    return anchor.node;
  }

  #build(source: yaml.Scalar | yaml.YAMLMap | yaml.YAMLSeq, place: Place, depth: number): Node {
    if (yaml.isMap(source)) return this.#map(source, place, depth);
    if (yaml.isSeq(source)) {
      const items = source.items.map((item) => this.convert(item, place, depth + 1));
      return { kind: "list", place, items };
    }
    const { value } = source;
    const text = typeof value === "string" ? value : (source.source ?? "");
    const isTyped = value === null || typeof value === "number" || typeof value === "boolean";
    return { kind: "scalar", place, value: isTyped ? value : text, text };
  }

  #map(source: yaml.YAMLMap, place: Place, depth: number): MapNode {
    const entries = new Map<string, Entry>();
    const written = new Set<string>();
    for (const pair of source.items) {
      const key = this.convert(pair.key, place, depth + 1);
      if (key.kind !== "scalar") {
        throw new Unreadable(key.place, "a key must be a word; if this is text, put it in quotes");
      }
      const node = this.convert(pair.value, key.place, depth + 1);
      if (key.text === "<<") {
        for (const [name, entry] of mergedEntries(node))
          if (!entries.has(name)) entries.set(name, entry);
      } else if (written.has(key.text)) {
        throw new Unreadable(key.place, `the key \`${key.text}\` appears twice; remove one`);
      } else {
        written.add(key.text);
        entries.set(key.text, { place: key.place, node });
      }
    }
    return { kind: "map", place, entries };
  }
}

function mergedEntries(node: Node): [string, Entry][] {
  if (node.kind === "map") return [...node.entries];
  if (node.kind === "list") return node.items.flatMap(mergedEntries);
  throw new Unreadable(node.place, "`<<` merges maps, as in `<<: *anchor`");
}

function findOddSpace(text: string, documents: readonly yaml.Document[]): number | undefined {
  const matches = [...text.matchAll(ODD_SPACE)];
  if (matches.length === 0) return undefined;
  // Inside quotes or a block of text, such a space is the author's own.
  const literals: yaml.Range[] = [];
  for (const document of documents) {
    yaml.visit(document, {
      Scalar: (_key, { type, range }) => void (type !== "PLAIN" && range && literals.push(range)),
    });
  }
  return matches
    .map((match) => match.index + match[0].length - 1)
    .find((offset) => !literals.some(([start, end]) => offset >= start && offset < end));
}

/** The parser takes a line that is indented with a tab for more of the value above, and blames that. */
function findTab(text: string, { pos: [start, end] }: yaml.YAMLError): number | undefined {
  // Between brackets, as in JSON, tabs are allowed.
  if (/^\s*[[{]/.test(text)) return undefined;
  const from = text.slice(0, start).lastIndexOf("\n") + 1;
  const [restOfTwoLines = ""] = /^.*(\r?\n.*)?/.exec(text.slice(end)) ?? [];
  const tab = /^[ -]*\t(?=[ \t]*[^\s#])/m.exec(text.slice(from, end) + restOfTwoLines);
  return tab ? from + tab.index + tab[0].length - 1 : undefined;
}

function isBlank({ contents }: yaml.Document): boolean {
  return contents === null || (yaml.isScalar(contents) && contents.source === "");
}

/** Reads YAML, and with it JSON. Gives nothing if the text is broken, and reports why. */
export function parse(file: string, text: string, report: Report): Node | undefined {
  const at = (offset: number): Place => ({ file, text, offset });
  try {
    // Keys are compared as typed, and in linear time, by the converter.
    const options = { schema: "core", uniqueKeys: false, prettyErrors: false, merge: false };
    const documents = yaml.parseAllDocuments(text, options);
    const oddSpace = findOddSpace(text, documents);
    if (oddSpace !== undefined) {
      return report.error(
        at(oddSpace),
        "this is a no-break or other special space; retype it as an ordinary one",
      );
    }

    // After the first syntax error, the others are mostly its echoes.
    const [fault] = documents.flatMap(({ errors, warnings }) => [...errors, ...warnings]);
    const tab = fault && findTab(text, fault);
    if (tab !== undefined) return report.error(at(tab), TAB_MEND);
    if (fault)
      return report.error(
        at(fault.pos[0]),
        MENDS[fault.code] ?? `not valid YAML: ${fault.message}`,
      );

    const [document, second] = documents.filter((each) => !isBlank(each));
    if (second) {
      return report.error(
        at(second.range[0]),
        "a file holds one YAML document; move this one to a file of its own",
      );
    }
    return new Converter(at(0)).convert(document?.contents, at(0), 0);
  } catch (error) {
    if (error instanceof Unreadable) return report.error(error.place, error.message);
    return report.error(at(0), `not valid YAML: ${reasonOf(error)}`);
  }
}
