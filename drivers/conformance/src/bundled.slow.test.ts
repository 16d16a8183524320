import { pathToFileURL } from "node:url";
import { built, STORES } from "@plinth/test-support";
import { describe, test } from "vitest";

// The other tests of the SQL driver run on the whole of knex. The build has only a part of it.

const { SqlDriver } = await import(pathToFileURL(built("index.js")).href);
const { conformanceCases } = await import(pathToFileURL(built("testing.js")).href);

describe.each(["better-sqlite3", "postgres"])("conformance of the built driver, on %s", (name) => {
  for (const { name: title, run } of conformanceCases) {
    test(title, async () => {
      const url = await STORES[name]();
      await run(() => new SqlDriver(url));
    });
  }
});
