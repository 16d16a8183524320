import { isDeepStrictEqual } from "node:util";
import type { Diagnostic, ObjectModel } from "@plinth/schema";
import {
  type Column,
  type Index,
  isPlainObject,
  type Row,
  type SchemaTransaction,
  type Table,
  type Transaction,
} from "@plinth/types";
import { pagesOf } from "../read/pages.ts";
import { eachProject, type Stores } from "./each-project.ts";
import { COMPUTED_TYPES, checkNewIndexes, checkStoredValues } from "./stored-records.ts";

/** Marks a column that nothing keeps valid any more, so that it is checked again if it returns. */
export function retire(column: Column): Column {
  return { ...column, rules: { type: typeOf(column) ?? null, retired: true } };
}

/** The type of the field that a column was last declared as. */
export function typeOf({ rules }: Column): string | undefined {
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
    const stored = this.#transaction.tables.get(object.table.name);
    // A table whose scope changes is made anew, once `checkScope` has found it empty.
    this.#before = stored?.perProject === object.table.perProject ? stored : undefined;
    this.#removed = (this.#before?.columns ?? [])
      .filter(({ name }) => !object.table.columns.some((column) => column.name === name))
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
    return this.#removed.flatMap((column) => {
      const { name } = column;
      const twin = caseTwin(name, object.fields.keys());
      if (twin) return collision(twin, name, twin);
      if (COMPUTED_TYPES.includes(typeOf(column))) return [];
      return object.diagnose(
        "warning",
        `\`${object.name}\` no longer declares \`${name}\`; its data is kept, hidden, and returns if it is declared again`,
      );
    });
  }

  /** No record can be given a project, or be shown to all of them, by a change of settings. */
  async checkScope(): Promise<Diagnostic[]> {
    const { name, table, diagnose } = this.#object;
    if (this.#before || !this.#transaction.tables.has(table.name)) return [];
    const records = await this.#transaction.count({ table: table.name });
    if (records === 0) return [];
    const fact = table.perProject
      ? "belong to no project, and now each would have to. Give it `scope: global`"
      : "belong to projects, and would now be shared by all. Keep `tenancy: true` and the object's scope";
    return [
      diagnose(
        "error",
        `the ${records} stored records of \`${name}\` ${fact}, or use another \`table_name\`. Nothing was changed.`,
      ),
    ];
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

  /** An error for each field whose new declaration stored records do not fit. */
  async checkValues(): Promise<Diagnostic[]> {
    if (!this.#before) return [];
    const changed = [...this.#object.fields.values()].flatMap((field) => {
      const stored = this.#stored(field.name);
      const storedType = stored && typeOf(stored);
      // What was worked out before is simply worked out again.
      const isExempt =
        field.origin === "system" ||
        (field.computed && (!stored || COMPUTED_TYPES.includes(storedType)));
      return isExempt || field.isLive || !this.hasChanged(field.name) ? [] : { field, storedType };
    });
    return changed.length === 0
      ? []
      : checkStoredValues(this.#object, changed, await this.#projects());
  }

  /** Whether the column is new, or its values were stored under other rules. */
  hasChanged(name: string): boolean {
    const wanted = this.#after.columns.find((column) => column.name === name);
    return !isDeepStrictEqual(this.#stored(name)?.rules, wanted?.rules);
  }

  /** Gives the columns their final form. One whose kind changes is made anew, and its values are put back. */
  async reshape(): Promise<void> {
    const { name: table, columns, indexes } = this.#after;
    const isInput = (name: string): boolean => this.#object.fields.get(name)?.origin === "input";
    const remade = columns
      .filter(({ name, kind }) => isInput(name) && (this.#stored(name)?.kind ?? kind) !== kind)
      .map(({ name }) => name);
    const kept: [Transaction, Row[]][] = [];
    for (const stores of remade.length > 0 ? await this.#projects() : []) {
      const transaction = stores(this.#object);
      for await (const page of pagesOf(transaction, table, remade)) kept.push([transaction, page]);
    }
    await this.#define({
      ...this.#after,
      indexes: indexes.filter((index) => !this.#isUnproven(index)),
    });
    for (const [transaction, page] of kept)
      for (const { id, ...values } of page) await transaction.update(table, id, values);
  }

  /** Adds the indexes that the stored records can go into, and gives an error for each of the others. */
  async addIndexes(): Promise<Diagnostic[]> {
    const unproven = this.#after.indexes.filter((index) => this.#isUnproven(index));
    const errors =
      unproven.length === 0
        ? []
        : await checkNewIndexes(this.#object, unproven, await this.#projects());
    if (errors.length === 0) await this.#define(this.#after);
    return errors;
  }

  /** A new index, or one over values that are about to be worked out again. */
  #isUnproven(index: Index): boolean {
    if (!this.#before) return false;
    const isRecomputed = (name: string): boolean =>
      this.#object.fields.get(name)?.origin !== "input" && this.hasChanged(name);
    return (
      !this.#before.indexes.some((other) => isDeepStrictEqual(index, other)) ||
      index.columns.some(isRecomputed)
    );
  }

  async #define(table: Table): Promise<void> {
    if (!isDeepStrictEqual(this.#transaction.tables.get(table.name), table))
      await this.#transaction.define(table);
  }

  #projects(): Promise<Stores[]> {
    return eachProject(this.#transactions, this.#object);
  }

  #stored(name: string): Column | undefined {
    return this.#before?.columns.find((column) => column.name === name);
  }
}
