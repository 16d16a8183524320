import { isDeepStrictEqual } from "node:util";
import type { Diagnostic, Field, ObjectModel } from "@plinth/schema";
import {
  type Column,
  type Index,
  isPlainObject,
  type Row,
  type SchemaTransaction,
  type Table,
} from "@plinth/types";
import { checkStoredRecords, pagesOf } from "./stored-records.ts";

/** Marks a column that nothing keeps valid any more, so that it is checked again if it returns. */
export function retire(column: Column): Column {
  return { ...column, rules: { type: typeOf(column) ?? null, retired: true } };
}

function typeOf({ rules }: Column): string | undefined {
  return isPlainObject(rules) && typeof rules.type === "string" ? rules.type : undefined;
}

function isRetired({ rules }: Column): boolean {
  return isPlainObject(rules) && rules.retired === true;
}

function caseTwin(name: string, others: Iterable<string>): string | undefined {
  return [...others].find((other) => other !== name && other.toLowerCase() === name.toLowerCase());
}

/** The way from an object's table as it is stored to the table that the model wants. */
export class TableChange {
  readonly #object: ObjectModel;
  readonly #transactions: ReadonlyMap<string, SchemaTransaction>;
  readonly #transaction: SchemaTransaction;
  readonly #before: Table | undefined;
  readonly #removed: readonly Column[];
  readonly #after: Table;

  constructor(object: ObjectModel, transactions: ReadonlyMap<string, SchemaTransaction>) {
    this.#object = object;
    this.#transactions = transactions;
    this.#transaction = transactions.get(object.datasource) as SchemaTransaction;
    this.#before = this.#transaction.tables.get(object.table.name);
    this.#removed = (this.#before?.columns ?? [])
      .filter(({ name }) => !object.fields.has(name))
      .map(retire);
    this.#after = { ...object.table, columns: [...object.table.columns, ...this.#removed] };
  }

  /** What can be said without looking at a record. */
  review(): Diagnostic[] {
    const object = this.#object;
    const collision = (name: string, twin: string, field?: string): Diagnostic =>
      object.diagnose(
        "error",
        `\`${name}\` differs only in case from \`${twin}\`, whose data is stored; keep that spelling, or choose another name`,
        field,
      );

    const tableTwin = caseTwin(object.table.name, this.#transaction.tables.keys());
    if (tableTwin) return [collision(object.table.name, tableTwin)];
    return this.#removed.map(({ name }) => {
      const twin = caseTwin(name, object.fields.keys());
      if (twin) return collision(twin, name, twin);
      return object.diagnose(
        "warning",
        `\`${object.name}\` no longer declares \`${name}\`; its data is kept, hidden, and returns if it is declared again`,
      );
    });
  }

  /** Adds what cannot fail: a new table, or new columns with their defaults. */
  async widen(): Promise<void> {
    const before = this.#before;
    if (!before) return this.#transaction.define(this.#after);

    const added = this.#after.columns.filter(({ name }) => !this.#stored(name));
    if (added.length > 0)
      await this.#transaction.define({ ...before, columns: [...before.columns, ...added] });
    const now = new Date().toISOString();
    for (const field of this.#object.fields.values()) {
      const stored = this.#stored(field.name);
      // In a field that returns, an unset value may be one that somebody chose.
      const wantsDefault =
        !stored || (isRetired(stored) && field.required && stored.kind === field.storage.kind);
      const value = wantsDefault ? (field.defaultValue?.({}, now) ?? null) : null;
      if (value !== null) await this.#transaction.fill(before.name, field.name, value);
    }
  }

  /** An error for each new rule that stored records break. */
  async check(): Promise<Diagnostic[]> {
    const before = this.#before;
    if (!before) return [];
    const isChanged = ({ name, origin, rules }: Field): boolean =>
      origin === "input" && !isDeepStrictEqual(this.#stored(name)?.rules, rules);
    const isNew = (index: Index): boolean =>
      !before.indexes.some((other) => isDeepStrictEqual(index, other));

    const fields = [...this.#object.fields.values()].filter(isChanged).map((field) => {
      const stored = this.#stored(field.name);
      return { field, wasSecret: stored !== undefined && typeOf(stored) === "password" };
    });
    return checkStoredRecords(
      this.#object,
      fields,
      this.#after.indexes.filter(isNew),
      this.#transactions,
    );
  }

  /** Applies the rest. A column whose kind changes is made anew, and its values are put back. */
  async finish(): Promise<void> {
    const { name: table, columns } = this.#after;
    if (isDeepStrictEqual(this.#transaction.tables.get(table), this.#after)) return;

    const remade = columns
      .filter(({ name, kind }) => (this.#stored(name)?.kind ?? kind) !== kind)
      .map(({ name }) => name);
    const kept: Row[] = [];
    if (remade.length > 0)
      for await (const page of pagesOf(this.#transaction, table, remade)) kept.push(...page);
    await this.#transaction.define(this.#after);
    for (const { id, ...values } of kept) await this.#transaction.update(table, id, values);
  }

  #stored(name: string): Column | undefined {
    return this.#before?.columns.find((column) => column.name === name);
  }
}
