import { didYouMean, type Field, type ObjectModel, resolveField } from "@plinth/schema";
import { LimitError, msg, quote, render, type Translate } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { splitAtCommas } from "./cells/lists.ts";
import { looseName } from "./cells/read-cell.ts";
import { type ImportOptions, unreadable } from "./options.ts";

/** What a heading stands for. */
export type Column =
  /** `by` is the field of a lookup's target that its cells hold, as in `account.code`. */
  | { readonly kind: "field"; readonly field: Field; readonly by?: Field }
  | { readonly kind: "children"; readonly name: string }
  /** `worked out` is a field that the runtime sets. */
  | { readonly kind: "ignored" | "worked out" | "unnamed" | "unknown" };

/** How an option names a column by its position: `#1` is the first. */
export function placeName(at: number): string {
  return `#${at + 1}`;
}

/** Many files have a column `Version` of their own, so `_version` is known by its exact name alone. */
function hasLooseNames({ name }: Field): boolean {
  return name !== "_version";
}

/** The name that a part of a heading spells, exactly or in another case. */
function named(names: ReadonlyMap<string, unknown>, part: string): string | undefined {
  const text = part.trim();
  return names.has(text)
    ? text
    : [...names.keys()].find((name) => name.toLowerCase() === text.toLowerCase());
}

/** A column of a row, under its heading or else the name of its position. */
export type Placed = Column & { readonly heading: string };

/** Finds the fields that a file's headings name. */
export class Columns {
  /** Into the caller's language and the app's own, and not at all. */
  readonly translators: readonly Translate[];
  readonly nullWords: readonly string[] | undefined;
  readonly #session: Session;
  readonly #object: ObjectModel;
  readonly #ignored: string[];
  readonly #mapped: ReadonlyMap<string, string>;
  readonly #keepsGiven: boolean;
  readonly #fields: readonly Field[];
  /** Every name and label, so that a heading which is none of them is dismissed at once. */
  readonly #looseNames: ReadonlySet<string>;
  readonly #found = new Map<string, Column>();
  #last: { headings: readonly string[]; columns: readonly Placed[] } = {
    headings: [],
    columns: [],
  };

  constructor(
    session: Session,
    object: ObjectModel,
    { ignored, mapped = new Map(), nullWords }: ImportOptions,
    keepsGiven: boolean,
  ) {
    const { access, engine } = session;
    this.translators = [session.translate, engine.model.phrasebook.translator(), () => undefined];
    this.nullWords = nullWords;
    this.#session = session;
    this.#object = object;
    this.#ignored = ignored.map(looseName);
    this.#mapped = mapped;
    this.#keepsGiven = keepsGiven;
    this.#fields = [...object.fields.values()].filter(
      (field) =>
        field.name === "id" || access.canEdit(object, field) || access.canRead(object, field),
    );
    this.#looseNames = new Set(
      this.#fields
        .filter(hasLooseNames)
        .flatMap(({ name, label }) => [
          name,
          ...this.translators.map((each) => render(label, each)),
        ])
        .concat([...mapped.keys()])
        .map(looseName),
    );
  }

  /** Each heading that has been asked for. */
  get found(): ReadonlyMap<string, Column> {
    return this.#found;
  }

  get objectName(): string {
    return this.#object.name;
  }

  get fieldNames(): string[] {
    return this.#fields.filter(hasLooseNames).map(({ name }) => name);
  }

  headingsOf(kind: Column["kind"]): string[] {
    return [...this.#found].flatMap(([heading, column]) => (column.kind === kind ? heading : []));
  }

  /** The headings that set a system field by its label, which their author may not have meant. */
  get systemLabels(): { heading: string; field: Field }[] {
    return [...this.#found].flatMap(([heading, column]) => {
      if (column.kind !== "field" || column.field.origin !== "system") return [];
      const isMeant = [column.field.name, "_id"].includes(heading) || this.#mappedTo(heading);
      return isMeant ? [] : { heading, field: column.field };
    });
  }

  readonly isKnown = (heading: string): boolean =>
    heading === "_version" ||
    this.#looseNames.has(looseName(heading)) ||
    named(this.#object.relations, heading.split(".", 1)[0] ?? "") !== undefined;

  readonly isIgnored = (heading: string): boolean => this.#ignored.includes(looseName(heading));

  /** The columns under a row's headings. Rows with the same headings get the same list. */
  of(headings: readonly string[]): readonly Placed[] {
    const last = this.#last.headings;
    const isSame =
      headings === last ||
      (headings.length === last.length && headings.every((each, at) => each === last[at]));
    if (isSame) return this.#last.columns;
    for (const heading of headings) this.#rejoinIgnored(heading);
    const columns = headings.map((given, at) => {
      const place = placeName(at);
      const heading = this.isIgnored(place) || this.#mapped.has(place) ? place : given;
      return { ...this.for(heading), heading };
    });
    this.#last = { headings, columns };
    return columns;
  }

  /** Throws if `--map` names a heading that the file has not shown. */
  requireMapped(): void {
    const found = [...this.#found.keys()];
    const seen = new Set(found.map(looseName));
    const missing = [...this.#mapped.keys()].find((heading) => !seen.has(looseName(heading)));
    if (missing !== undefined && found.length > 0)
      throw unreadable(
        msg`--map names the column ${quote(missing)}, which the file does not have. ${didYouMean(missing, found)}`,
        "map",
      );
  }

  /** Throws for a heading that could name two fields. */
  for(heading: string): Column {
    const known = this.#found.get(heading);
    if (known) return known;
    const column = this.#resolve(heading);
    const { limits } = this.#session;
    if (this.#found.set(heading, column).size > limits.body_keys)
      throw new LimitError(msg`The file has too many columns.`, "body_keys", limits);
    return column;
  }

  /** `--ignore "Size, cm"` reads as two names, until the file shows that it is one. */
  #rejoinIgnored(heading: string): void {
    const parts = splitAtCommas(heading).map(looseName);
    if (parts.length < 2) return;
    const ignored = this.#ignored;
    const start = ignored.findIndex((_, at) => parts.every((part, n) => ignored[at + n] === part));
    if (start >= 0) ignored.splice(start, parts.length, looseName(heading));
  }

  #mappedTo(heading: string): string | undefined {
    const loose = looseName(heading);
    return (
      this.#mapped.get(heading) ??
      [...this.#mapped].find(([each]) => looseName(each) === loose)?.[1]
    );
  }

  /** Names go before labels, and the exact one before those that are only like it. */
  #fieldsCalled(given: string): Field[] {
    const heading = given.trim() === "_id" ? "id" : given.trim();
    const loose = looseName(heading);
    const tests: ((field: Field) => boolean)[] = [
      ({ name }) => name === heading,
      ({ label }) => this.translators.some((translate) => render(label, translate) === heading),
      ({ name }) => looseName(name) === loose,
      ({ label }) =>
        this.translators.some((translate) => looseName(render(label, translate)) === loose),
    ];
    const known = this.#fields.filter((field) => hasLooseNames(field) || field.name === heading);
    return tests.map((test) => known.filter(test)).find((fields) => fields.length > 0) ?? [];
  }

  #resolve(heading: string): Column {
    if (heading.trim() === "") return { kind: "unnamed" };
    if (this.isIgnored(heading)) return { kind: "ignored" };
    const target = this.#mappedTo(heading);
    const column = this.#named(target ?? heading);
    if (target === undefined || column.kind !== "unknown") return column;
    throw unreadable(
      msg`--map names the field ${quote(target)}, which ${quote(this.objectName)} does not have. ${didYouMean(target, this.fieldNames)}`,
      "map",
    );
  }

  #named(heading: string): Column {
    const [field, rival] = this.#fieldsCalled(heading);
    if (field && rival)
      throw unreadable(
        msg`The column ${quote(heading)} could be ${quote(field.name)} or ${quote(rival.name)}. Give it the field's name.`,
      );
    if (field) {
      const isKept =
        field.name === "id" ||
        (this.#keepsGiven && (field.origin === "system" || field.computed?.kind === "autonumber"));
      return field.origin === "input" || isKept ? { kind: "field", field } : { kind: "worked out" };
    }

    const [first = "", second] = heading.trim().split(".", 2);
    const name = named(this.#object.relations, first) ?? first;
    const relation = this.#object.relations.get(name);
    const by = relation && second && (named(relation.target.fields, second) ?? second);
    if (relation?.kind === "children" && by === undefined) return { kind: "children", name };
    if (relation?.kind === "lookup" && by !== undefined && this.#fields.includes(relation.from))
      return {
        kind: "field",
        field: relation.from,
        by: relation.from.lookup?.by.includes(by)
          ? relation.target.fields.get(by)
          : resolveField(this.#session, relation.target, by, "import"),
      };
    return { kind: "unknown" };
  }
}
