import { STORE_NAMES, STORES, startApp } from "@plinth/test-support";
import fc from "fast-check";
import { expect, test } from "vitest";
import { listBothWays } from "../../../packages/core/test/both-ways.ts";
import { definitionsOf, scenarios } from "../test/random.ts";

const SEED = Number(process.env.SEED ?? 20261220);
const RUNS = Number(process.env.RUNS ?? 20);

/** Follows cursors to the end, which must give what one unpaged read gives. */
async function walk(repository, { skip: _, limit = 2, ...query }) {
  const items = [];
  let cursor = null;
  do {
    const page = await repository.page({ ...query, limit, cursor });
    items.push(...page.items);
    cursor = page.meta.next_cursor;
  } while (cursor);
  expect(items).toEqual(await repository.find(query));
  return items;
}

const CALLER = { isSystem: true, user: { id: "a" } };

async function answer(app, { object, method, args }) {
  const repository = app.createContext(CALLER).object(object);
  const plain = JSON.parse(JSON.stringify(args));
  try {
    const result = await (method === "walk"
      ? walk(repository, ...plain)
      : repository[method](...plain));
    return JSON.stringify(result, (key, value) => (key.endsWith("ated_at") ? undefined : value));
  } catch (error) {
    // The generator asks only for what is well-formed, so any other error is a fault.
    if (error.code !== "CONFLICT" && error.code !== "VALIDATION_ERROR") throw error;
    // When a record breaks two unique indexes at once, each store may name either.
    return `refused: ${error.code} ${error.details.index} ${JSON.stringify(error.details.errors)}`;
  }
}

test("every driver gives the same answers to random schemas, writes and queries", {
  timeout: RUNS * 10_000,
}, async () => {
  const outcomes = { refused: 0, found: 0, builtByDatabase: 0 };
  const property = fc.asyncProperty(scenarios, async ({ schema, steps }) => {
    const objects = definitionsOf(schema);
    const apps = await Promise.all(
      STORE_NAMES.map(async (name) => startApp({ objects, store: await STORES[name]() })),
    );
    const dumps = Object.keys(objects).map((object) => ({ object, method: "find", args: [] }));
    for (const step of [...steps, ...dumps]) {
      const answers = await Promise.all(apps.map((app) => answer(app, step)));
      for (const [at, name] of STORE_NAMES.entries()) {
        expect(answers[at], `${name}: ${JSON.stringify(step)}`).toBe(answers[0]);
      }
      if (step.method === "page" || step.method === "walk") {
        const query = JSON.parse(JSON.stringify(step.args[0]));
        for (const app of apps) {
          const { page, isByDatabase } = await listBothWays(app, CALLER, step.object, query);
          if (isByDatabase && page.items.length > 0) outcomes.builtByDatabase++;
        }
      }
      if (answers[0].startsWith("refused")) outcomes.refused++;
      if (step.method === "walk" && answers[0] !== "[]") outcomes.found++;
    }
    await Promise.all(apps.map((app) => app.close()));
  });
  await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
  // Agreement on nothing but empty answers would prove nothing.
  expect(outcomes.found).toBeGreaterThan(RUNS * 5);
  expect(outcomes.refused).toBeGreaterThan(RUNS);
  expect(outcomes.builtByDatabase).toBeGreaterThan(RUNS);
});
