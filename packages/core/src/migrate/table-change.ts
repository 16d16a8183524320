import { isDeepStrictEqual } from "node:util";
import { convert, type Diagnostic, type ObjectModel } from "@plinth/schema";
import {
  type Column,
  cell,
  type Index,
  type Json,
  type Row,
  type SchemaTransaction,
  type Table,
} from "@plinth/types";
import { ARCHIVED, columnIn, isRetired, retire, typeOf } from "../records/columns/columns.ts";
import { COMPUTED_TYPES, convertFor } from "../records/columns/fit.ts";
import { noteDifferences } from "./differences.ts";
import { eachProject, rowsOf, type StoredRow, type TransactionFor } from "./each-project.ts";
import type { SchemaChange } from "./schema-change.ts";
import { checkNewIndexes, checkStoredValues } from "./stored-records.ts";

function caseTwin(name: string, others: Iterable<string>): string | undefined {
  return [...others].find((other) => other !== name && other.toLowerCase() === name.toLowerCase());
}

/** The way from an object's table as it is stored to the table that the model wants. */
export class TableChange {
  readonly #object: ObjectModel;
  readonly #change: SchemaChange;
  readonly #transaction: SchemaTransaction;
  readonly #before: Table | undefined;
  readonly #removed: readonly Column[];
  readonly #after: Table;

  constructor(object: ObjectModel, change: SchemaChange) {
    this.#object = object;
    this.#change = change;
    this.#transaction = change.transactionOf(object);
    const stored = this.#transaction.tables.get(object.table.name);
    // A table whose scope changes is made anew, once `checkScope` has found it empty.
    this.#before = stored?.perProject === object.table.perProject ? stored : undefined;
    this.#removed = (this.#before?.columns ?? [])
      .filter(({ name }) => !object.table.columns.some((column) => column.name === name))
      .map(retire);
    const columns = object.table.columns.map((column) => {
      const isFilled =
        this.#before && !this.#stored(column.name) && object.fields.get(column.name)?.defaultValue;
      const filledAt = isFilled
        ? new Date().toISOString()
        : this.#stored(column.name)?.notes?.filledAt;
      return filledAt ? { ...column, notes: { ...column.notes, filledAt } } : column;
    });
    this.#after = { ...object.table, columns: [...columns, ...this.#removed] };
  }

  /** What can be said without looking at a record. */
  review(): Diagnostic[] {
    const object = this.#object;
    const collision = (name: string, twin: string, field?: string): Diagnostic =>
      object.diagnose(
        "error",
        `\`${name}\` differs only in case from \`${twin}\`, whose data is stored; keep that spelling, or add \`renamed_from: ${twin}\``,
        field,
      );

    const tableTwin = caseTwin(object.table.name, this.#transaction.tables.keys());
    if (tableTwin) return [collision(object.table.name, tableTwin)];
    return this.#removed.flatMap((column) => {
      const { name } = column;
      const twin = caseTwin(name, object.fields.keys());
      if (twin) return collision(twin, name, twin);
      if (COMPUTED_TYPES.includes(typeOf(column)) || name.startsWith(ARCHIVED)) return [];
      return object.diagnose(
        "warning",
        `\`${object.name}\` no longer declares \`${name}\`; its data is kept, hidden, and returns if it is declared again or named in \`renamed_from\``,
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
        `the ${records} stored records of \`${name}\` ${fact}, or declare a new object. Nothing was changed.`,
      ),
    ];
  }

  /** Adds what cannot fail: a new table, or new columns with their defaults. */
  async widen(): Promise<void> {
    const before = this.#before;
    await noteDifferences(this.#change, this.#object, before);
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
    return !isDeepStrictEqual(this.#stored(name)?.rules, columnIn(this.#after, name)?.rules);
  }

  /** Gives the columns their final form. One whose kind changes is made anew, and its values are converted. */
  async reshape(): Promise<void> {
    const { name: table, columns, indexes } = this.#after;
    const { fields } = this.#object;
    const remade = columns.filter(({ name, kind }) => {
      const stored = this.#stored(name);
      return stored && (stored.kind !== kind || (fields.get(name)?.file && this.hasChanged(name)));
    });
    const converted = (row: Row, { name, kind }: Column): Json => {
      const field = fields.get(name);
      return (field ? convertFor(field, cell(row, name)) : convert(cell(row, name), kind)) ?? null;
    };
    const kept: StoredRow[] = [];
    for await (const each of remade.length > 0
      ? rowsOf(
          this.#transaction,
          table,
          remade.map(({ name }) => name),
        )
      : [])
      kept.push(each);
    await this.#define({
      ...this.#after,
      indexes: indexes.filter((index) => !this.#isUnproven(index)),
    });
    // Only what is about to be worked out again can fail to convert by now.
    for (const { row, update } of kept)
      await update(
        Object.fromEntries(remade.map((column) => [column.name, converted(row, column)])),
      );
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

  /** A new index, or one over values that are about to be converted or worked out again. */
  #isUnproven(index: Index): boolean {
    if (!this.#before) return false;
    const isRecomputed = (name: string): boolean =>
      this.#stored(name)?.kind !== columnIn(this.#after, name)?.kind ||
      (this.#object.fields.get(name)?.origin !== "input" && this.hasChanged(name));
    return (
      !this.#before.indexes.some((other) => isDeepStrictEqual(index, other)) ||
      index.columns.some(isRecomputed)
    );
  }

  async #define(table: Table): Promise<void> {
    if (!isDeepStrictEqual(this.#transaction.tables.get(table.name), table))
      await this.#transaction.define(table);
  }

  #projects(): Promise<TransactionFor[]> {
    return eachProject(this.#change.transactions, this.#object);
  }

  #stored(name: string): Column | undefined {
    return columnIn(this.#before, name);
  }
}
