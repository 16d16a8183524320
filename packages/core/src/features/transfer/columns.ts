import { didYouMean, type Field, type ObjectModel, resolveField } from "@plinth/schema";
import { LimitError, msg, quote, render, type Translate } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { looseName } from "./cells/read-cell.ts";
import { type ImportOptions, unreadable } from "./options.ts";

/** What a heading stands for. */
export type Column =
  /** `by` is the field of a lookup's target that its cells hold, as in `account.code`. */
  | { readonly kind: "field"; readonly field: Field; readonly by?: Field }
  | { readonly kind: "children"; readonly name: string }
  /** `worked out` is a field that the runtime sets. */
  | { readonly kind: "ignored" | "worked out" | "unnamed" };

/** Finds the fields that a file's headings name. */
export class Columns {
  /** Into the caller's language and the app's own, and not at all. */
  readonly translators: readonly Translate[];
  readonly #session: Session;
  readonly #object: ObjectModel;
  readonly #ignored: readonly string[];
  readonly #keepsGiven: boolean;
  readonly #fields: readonly Field[];
  /** Every name and label, so that a heading which is none of them is dismissed at once. */
  readonly #looseNames: ReadonlySet<string>;
  readonly #found = new Map<string, Column>();

  constructor(
    session: Session,
    object: ObjectModel,
    { ignored }: ImportOptions,
    keepsGiven: boolean,
  ) {
    const { access, engine } = session;
    this.translators = [session.translate, engine.model.phrasebook.translator(), () => undefined];
    this.#session = session;
    this.#object = object;
    this.#ignored = ignored.map(looseName);
    this.#keepsGiven = keepsGiven;
    this.#fields = [...object.fields.values()].filter(
      (field) =>
        field.name === "id" || access.canEdit(object, field) || access.canRead(object, field),
    );
    this.#looseNames = new Set(
      this.#fields
        .flatMap(({ name, label }) => [
          name,
          ...this.translators.map((each) => render(label, each)),
        ])
        .map(looseName),
    );
  }

  /** Each heading that has been asked for. */
  get found(): ReadonlyMap<string, Column> {
    return this.#found;
  }

  readonly isKnown = (heading: string): boolean =>
    this.#looseNames.has(looseName(heading)) ||
    this.#object.relations.has(heading.split(".", 1)[0]?.trim() ?? "");

  readonly isIgnored = (heading: string): boolean => this.#ignored.includes(looseName(heading));

  /** Throws for a heading that names no field, or could name two. */
  for(heading: string): Column {
    const known = this.#found.get(heading);
    if (known) return known;
    const column = this.#resolve(heading);
    const { limits } = this.#session;
    if (this.#found.set(heading, column).size > limits.body_keys)
      throw new LimitError(msg`The file has too many columns.`, "body_keys", limits);
    return column;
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
    return tests.map((test) => this.#fields.filter(test)).find((fields) => fields.length > 0) ?? [];
  }

  #resolve(heading: string): Column {
    if (heading.trim() === "") return { kind: "unnamed" };
    if (this.isIgnored(heading)) return { kind: "ignored" };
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

    const [name = "", by] = heading.trim().split(".", 2);
    const relation = this.#object.relations.get(name);
    if (relation?.kind === "children" && by === undefined) return { kind: "children", name };
    if (relation?.kind === "lookup" && by !== undefined && this.#fields.includes(relation.from))
      return {
        kind: "field",
        field: relation.from,
        by: relation.from.lookup?.by.includes(by)
          ? relation.target.fields.get(by)
          : resolveField(this.#session, relation.target, by, "import"),
      };
    const hint = didYouMean(
      heading,
      this.#fields.map((each) => each.name),
    );
    throw unreadable(
      msg`${quote(this.#object.name)} has no field for the column ${quote(heading)}. ${hint} To leave it out, name it in --ignore.`,
      "ignore",
    );
  }
}
