import { folder } from "@plinth/test-support";
import { expect, onTestFinished, test } from "vitest";
import { Meter } from "../meter.ts";
import * as betterSqlite3 from "./better-sqlite3.ts";
import * as sqlite3 from "./sqlite3.ts";

test.each(Object.entries({ "better-sqlite3": betterSqlite3, sqlite3 }))(
  "a statement with no parameters gives its rows each time, metered or not, with %s",
  async (_, { connect }) => {
    const connection = await connect(`${folder()}/data.db`);
    onTestFinished(() => connection.close());
    const statement = { sql: "select 1 union all select 2" };
    for (const meter of [undefined, new Meter(100), new Meter(100), undefined])
      expect(await connection.query(statement, [], meter)).toEqual([[1], [2]]);
  },
);
