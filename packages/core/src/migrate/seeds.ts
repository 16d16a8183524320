import type { Diagnostic, Seed } from "@plinth/schema";
import { idIs, PlinthError, type Reader, reasonOf, type Transaction } from "@plinth/types";
import { HandlerError, LogicError } from "../kernel/code/errors.ts";
import { InvalidRecordError } from "../kernel/problems.ts";
import type { Session } from "../kernel/session.ts";
import { reserveNumbers } from "../records/compute/autonumber.ts";
import { createRecord } from "../records/write/create.ts";
import { finishWrite } from "../records/write/finish.ts";
import { hashPasswords } from "../records/write/passwords.ts";
import type { Promised } from "../records/write/write.ts";
import { Write } from "../records/write/write.ts";
import type { SchemaChange } from "./schema-change.ts";
import { indexSeeds, orderSeeds } from "./seed-order.ts";
import { SEEDS } from "./seed-table.ts";

/** A seed that others were allowed to point to in advance has failed, so they must be judged again. */
class BrokenPromise extends Error {
  readonly seed: Seed;

  constructor(seed: Seed) {
    super("A seed in a cycle was skipped.");
    this.seed = seed;
  }
}

async function appliedKeys(reader: Reader): Promise<Set<string>> {
  return new Set((await reader.read({ table: SEEDS.name, columns: ["id"] })).map(({ id }) => id));
}

async function plant(session: Session, seed: Seed, isPromised: Promised): Promise<void> {
  const { object, id, data, key } = seed;
  const transaction = await session.transaction(object);
  const isThere =
    id !== undefined &&
    (await transaction.count({ table: object.table.name, where: idIs(id) })) > 0;
  if (!isThere) {
    const write = new Write(session, { isSeed: true, isPromised });
    await createRecord(write, object, await hashPasswords(session, object, data));
    await finishWrite(write);
  }
  await transaction.insert(SEEDS.name, { id: key });
}

/** Done first, so that a seed with no number is not given one that a later seed holds. */
async function reserveSeedNumbers(transaction: Transaction, seeds: readonly Seed[]): Promise<void> {
  for (const object of new Set(seeds.map((seed) => seed.object))) {
    const records = seeds.filter((seed) => seed.object === object).map(({ data }) => data);
    await reserveNumbers(transaction, object, records);
  }
}

/** Returns a warning if the seed is bad. Trouble with the store is thrown. */
async function tryToPlant(
  session: Session,
  seed: Seed,
  isPromised: Promised,
): Promise<Diagnostic | undefined> {
  try {
    await session.atomically("record", (step) => plant(step, seed, isPromised));
    return undefined;
  } catch (error) {
    const isFromHook = error instanceof LogicError || error instanceof HandlerError;
    if (!(error instanceof PlinthError) || (error.status >= 500 && !isFromHook)) throw error;
    const field =
      error instanceof InvalidRecordError ? (error.problems[0]?.field ?? undefined) : undefined;
    return seed.warn(
      `the seed ${seed.id === undefined ? "" : `\`${seed.id}\` `}is skipped: ${reasonOf(error instanceof HandlerError ? error.cause : error)}`,
      field,
    );
  }
}

/** Applies seeds of one datasource, under the lock that keeps other processes from doing the same. */
async function applyRun(
  session: Session,
  run: readonly Seed[],
  late: ReadonlySet<Seed>,
): Promise<Diagnostic[]> {
  const promised = new Set(run.filter((seed) => late.has(seed)));
  for (;;) {
    const find = indexSeeds(promised);
    const isPromised: Promised = (object, id) => find(object, id) !== undefined;
    try {
      return await session.atomically("startup", async (inside) => {
        const transaction = await inside.transaction((run[0] as Seed).object);
        const applied = await appliedKeys(transaction);
        await reserveSeedNumbers(transaction, run);
        const warnings: Diagnostic[] = [];
        for (const seed of run.filter(({ key }) => !applied.has(key))) {
          const warning = await tryToPlant(inside, seed, isPromised);
          if (warning && promised.has(seed)) throw new BrokenPromise(seed);
          if (warning) warnings.push(warning);
        }
        return warnings;
      });
    } catch (error) {
      if (!(error instanceof BrokenPromise)) throw error;
      promised.delete(error.seed);
    }
  }
}

/** Creates the seeds that no earlier start has, and returns a warning for each one skipped. */
export async function applySeeds(session: Session): Promise<Diagnostic[]> {
  const { model, drivers } = session.engine;
  if (model.seeds.length === 0) return [];
  const applied = new Map<string, Set<string>>();
  for (const [datasource, driver] of drivers) applied.set(datasource, await appliedKeys(driver));
  const { ordered, late } = orderSeeds(
    model.seeds.filter(({ object, key }) => !applied.get(object.datasource)?.has(key)),
  );

  const runs: Seed[][] = [];
  for (const seed of ordered) {
    const run = runs.at(-1);
    if (run?.[0]?.object.datasource === seed.object.datasource) run.push(seed);
    else runs.push([seed]);
  }
  const warnings: Diagnostic[] = [];
  for (const run of runs) warnings.push(...(await applyRun(session, run, late)));
  return warnings;
}

/** How many seeds are still to be applied. */
export async function countDueSeeds(change: SchemaChange): Promise<number> {
  let due = 0;
  for (const transaction of change.model.seeds.length > 0 ? change.transactions.values() : []) {
    const applied = await appliedKeys(transaction);
    due += change.model.seeds.filter(
      ({ object, key }) => change.transactionOf(object) === transaction && !applied.has(key),
    ).length;
  }
  return due;
}
