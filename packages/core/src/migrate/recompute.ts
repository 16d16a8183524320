import { type Diagnostic, type Field, type Model, type ObjectModel, Refusal } from "@plinth/schema";
import {
  DuplicateError,
  type Json,
  type Row,
  render,
  type SchemaTransaction,
  type Transaction,
  type Values,
} from "@plinth/types";
import { nextNumber, reserveNumbers } from "../records/compute/autonumber.ts";
import { ownScope } from "../records/compute/scope.ts";
import { recount } from "../records/compute/tally.ts";
import { pagesOf } from "../records/read/pages.ts";
import { differences } from "../records/write/rows.ts";
import { eachProject } from "./each-project.ts";
import { Misfits } from "./misfits.ts";

/** Says whether a column's stored values may differ from what the model would give. */
export type IsStale = (object: ObjectModel, column: string) => boolean;

type Compute = (row: Row) => Values | Refusal | Promise<Values>;

async function store(
  transaction: Transaction,
  object: ObjectModel,
  changed: ReadonlyMap<string, Values>,
  misfits: Misfits,
): Promise<void> {
  const table = object.table.name;
  if (transaction.updateAll) return transaction.updateAll(table, changed);
  for (const [id, changes] of changed) {
    await transaction.update(table, id, changes).catch((error) => {
      // Only a store that was edited by hand still has the index at this point.
      if (!(error instanceof DuplicateError)) throw error;
      const column = error.columns.find((each) => Object.hasOwn(changes, each));
      misfits.add(object, column ?? "id", "must be unique", id);
    });
  }
}

/** Runs over all of an object's rows, and stores what comes out differently. */
async function rewrite(
  transaction: Transaction,
  object: ObjectModel,
  name: string,
  misfits: Misfits,
  compute: Compute,
): Promise<void> {
  const { name: table, columns } = object.table;
  for await (const page of pagesOf(
    transaction,
    table,
    columns.map((column) => column.name),
  )) {
    const changed = new Map<string, Values>();
    for (const row of page) {
      const values = await compute(row);
      if (values instanceof Refusal) {
        misfits.add(object, name, render(values.reason), row.id);
        continue;
      }
      const changes = differences(row, values);
      if (Object.keys(changes).length > 0) changed.set(row.id, changes);
    }
    await store(transaction, object, changed, misfits);
  }
}

async function computeFor(
  transaction: Transaction,
  object: ObjectModel,
  field: Field,
): Promise<Compute> {
  const { name, computed } = field;
  if (computed?.kind === "formula") {
    return (row) => {
      const value = computed.value(ownScope(row));
      return value instanceof Refusal ? value : { [name]: value };
    };
  }
  if (computed?.kind === "autonumber") {
    for await (const page of pagesOf(transaction, object.table.name, [name]))
      await reserveNumbers(transaction, object, page);
    return async (row) => ({
      [name]: row[name] ?? (await nextNumber(transaction, computed, String(row.created_at))),
    });
  }
  const tallyOf = await recount(transaction, field);
  return ({ id }) => tallyOf(id).values();
}

/** A hidden column whose value follows from the rest of its row. */
interface Follower {
  readonly name: string;
  readonly reads: readonly string[];
  valueFor(row: Row): Json;
}

function withFollowers(stored: Row, followers: readonly Follower[]): Row {
  const row = { ...stored };
  for (const { name, valueFor } of followers) row[name] = valueFor(row);
  return row;
}

function followersOf({ rules, hidden }: ObjectModel): Follower[] {
  const keys = rules.flatMap(({ check }) =>
    "keyFor" in check
      ? { name: check.column, reads: [], valueFor: (row: Row) => check.keyFor(ownScope(row)) }
      : [],
  );
  return [
    ...keys,
    ...hidden.flatMap(({ column, reads, valueFor }) =>
      valueFor ? { name: column.name, reads, valueFor } : [],
    ),
  ];
}

/** Works out stale computed columns for the stored records, each after those that it reads. */
export async function recompute(
  model: Model,
  transactions: ReadonlyMap<string, SchemaTransaction>,
  isStale: IsStale,
): Promise<Diagnostic[]> {
  const misfits = new Misfits();
  const objects = [...model.objects.values()];
  const autonumbers = objects.flatMap((object) =>
    [...object.fields.values()].flatMap((field) =>
      field.computed?.kind === "autonumber" ? { object, field } : [],
    ),
  );

  for (const { object, field } of [...autonumbers, ...model.computed]) {
    if (field.isLive || !isStale(object, field.name)) continue;
    for (const stores of await eachProject(transactions, object)) {
      const transaction = stores(object);
      await rewrite(
        transaction,
        object,
        field.name,
        misfits,
        await computeFor(transaction, object, field),
      );
    }
  }
  for (const object of objects) {
    const stale = followersOf(object).filter(({ name, reads }) =>
      [name, ...reads].some((column) => isStale(object, column)),
    );
    const [first] = stale;
    if (!first) continue;
    for (const stores of await eachProject(transactions, object))
      await rewrite(stores(object), object, first.name, misfits, (row) =>
        withFollowers(row, stale),
      );
  }
  return misfits.diagnostics();
}
