import assert from "node:assert/strict";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { App, Context, type Repository, rollBack } from "@plinth/core";
import { type Diagnostic, LoadError, loadApp } from "@plinth/schema";
import { type Driver, type Json, PlinthError, type Query } from "@plinth/types";

/** Gives a driver for one store, which starts empty. A later call stands for a restart. */
export type Store = () => Driver;

/** One behaviour that every driver must have, as a check that works in any test runner. */
export interface ConformanceCase {
  readonly name: string;
  /** Rejects if the driver does not conform. */
  run(store: Store): Promise<void>;
}

/** Object definitions by name. */
export type Objects = Readonly<Record<string, object>>;

export interface StartOptions {
  readonly limits?: object;
  readonly tenancy?: boolean;
  /** Any other keys of the config. */
  readonly config?: object;
  /** The instructions of each migration file, by its id. */
  readonly migrations?: Readonly<Record<string, readonly object[]>>;
  /** Starts as `plinth dev` does. */
  readonly prunes?: boolean;
  /** Seed records by object. */
  readonly seeds?: Readonly<Record<string, readonly object[]>>;
}

export interface CaseApp {
  readonly context: Context;
  readonly driver: Driver;
  /** Takes back the last migration. */
  rollBack(): Promise<unknown>;
  readonly warnings: readonly Diagnostic[];
  /** As trusted code, in a project if one is given. */
  object(name: string, project?: string): Repository;
}

/** Starts an app on the case's store, after stopping the one before. */
export type Start = (objects: Objects, options?: StartOptions) => Promise<CaseApp>;

async function load(
  objects: Objects,
  { limits, tenancy, config, seeds = {}, migrations = {} }: StartOptions,
): Promise<ReturnType<typeof loadApp>> {
  const dir = await mkdtemp(join(tmpdir(), "plinth-case-"));
  try {
    for (const [name, object] of Object.entries(objects))
      await writeFile(join(dir, `${name}.object.json`), JSON.stringify(object));
    for (const [name, records] of Object.entries(seeds))
      await writeFile(join(dir, `${name}.data.json`), JSON.stringify(records));
    for (const [id, instructions] of Object.entries(migrations))
      await writeFile(
        join(dir, `${id}.migration.json`),
        JSON.stringify({ steps: instructions.map((instruction) => ({ instruction })) }),
      );
    return loadApp({ dir, config: { ...config, limits, tenancy, auth: { bcrypt_cost: 4 } } });
  } finally {
    await rm(dir, { recursive: true });
  }
}

export function check(name: string, body: (start: Start) => Promise<void>): ConformanceCase {
  async function run(store: Store): Promise<void> {
    let running: App | undefined;
    const start: Start = async (objects, options = {}) => {
      await running?.close();
      const { model, diagnostics } = await load(objects, options);
      if (!model) throw new LoadError(diagnostics);
      const driver = store();
      const started = new App({ model, drivers: new Map([["default", driver]]) });
      running = started;
      const warnings = await started.start({ prunes: options.prunes });
      const contextIn = (project?: string): Context =>
        new Context(started.engine.session({ isSystem: true, project }, "library"));
      return {
        context: contextIn(),
        driver,
        warnings,
        rollBack: () => rollBack(model, started.engine.drivers, false),
        object: (object, project) => contextIn(project).object(object),
      };
    };
    try {
      await body(start);
    } finally {
      await running?.close();
    }
  }
  return { name, run };
}

/** Asserts that the call fails with this code, and returns the error. */
export async function refusal(
  call: Promise<unknown>,
  code: PlinthError["code"],
  message?: RegExp,
): Promise<PlinthError> {
  const error: unknown = await call.then(
    () => assert.fail(`Expected ${code}, but the call succeeded.`),
    (thrown) => thrown,
  );
  if (!(error instanceof PlinthError) || error.code !== code) throw error;
  if (message) assert.match(error.message, message);
  return error;
}

/** One field of each record that the query finds. */
export async function pluck(repository: Repository, field: string, query?: Query): Promise<Json[]> {
  return (await repository.find(query)).map((row) => row[field] ?? null);
}

/** The ids that a query finds, page by page. */
export async function idsByCursor(records: Repository, query: Query): Promise<string> {
  const ids: string[] = [];
  for (let cursor: string | null = null, isFirst = true; isFirst || cursor; isFirst = false) {
    const { items, meta } = await records.page({ ...query, limit: 2, cursor });
    ids.push(...items.map(({ id }) => id));
    cursor = meta.next_cursor as string | null;
  }
  return ids.join(" ");
}

/** Asserts which ids each filter finds, and that its `$not` finds all the others. */
export async function assertMatches(
  repository: Repository,
  cases: readonly [Query["filters"], string][],
): Promise<void> {
  const all = await pluck(repository, "id");
  for (const [filters, ids] of cases) {
    const expected = ids.split(" ").filter(Boolean);
    const others = all.filter((id) => !expected.includes(String(id)));
    assert.deepEqual(await pluck(repository, "id", { filters }), expected, JSON.stringify(filters));
    assert.deepEqual(
      await pluck(repository, "id", { filters: { $not: filters } }),
      others,
      `not ${JSON.stringify(filters)}`,
    );
    assert.equal(await repository.count({ filters }), expected.length);
  }
}

/** Records `a`, `b`, `c` and so on, each with one of the values in the field `v`. */
export async function withValues(
  start: Start,
  field: object,
  values: readonly unknown[],
): Promise<Repository> {
  const items = (await start({ items: { fields: { v: field } } })).object("items");
  await items.createMany(values.map((v, at) => ({ id: String.fromCharCode(97 + at), v })));
  return items;
}

/** A promise, and the function that resolves it. */
export function gate(): { opened: Promise<void>; open(): void } {
  let open = (): void => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { opened, open };
}
