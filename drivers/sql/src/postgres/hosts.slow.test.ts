import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { folder, queryPostgres, runCli, STORES, startApp } from "@plinth/test-support";
import pg from "pg";
import { expect, inject, onTestFinished, test, vi } from "vitest";
import { SqlDriver } from "../index.ts";

const text = { type: "text" };
const objects = { notes: { fields: { title: text } }, tasks: { fields: { title: text } } };
const soon = (check) => vi.waitFor(check, { timeout: 20_000, interval: 25 });
const schemaOf = (url) => new URL(url).searchParams.get("schema");

async function open(store, options) {
  const app = await startApp({ objects, store, ...options });
  const context = app.createContext({ isSystem: true });
  return { app, context, notes: context.object("notes"), tasks: context.object("tasks") };
}

/** The URL for a new role, which has these rights on the schema. */
async function asNewRole(url, rights, options = "") {
  const role = `role_${randomBytes(4).toString("hex")}`;
  await queryPostgres(url, `create role ${role} login password '${role}' ${options}`);
  if (rights) await queryPostgres(url, `grant ${rights} on schema ${schemaOf(url)} to ${role}`);
  return Object.assign(new URL(url), { username: role, password: role }).href;
}

test("anon and authenticated have no rights on Plinth's tables, new or old, and keep those on others", async () => {
  const url = await STORES.postgres();
  await queryPostgres(
    url,
    `create role anon; create role authenticated;
    alter default privileges in schema ${schemaOf(url)} grant all on tables to anon, authenticated;
    alter default privileges in schema ${schemaOf(url)} grant all on sequences to anon, authenticated;
    create table theirs (id text)`,
  );
  const exposed = () =>
    queryPostgres(
      url,
      `select distinct relname from pg_class, unnest('{anon,authenticated}'::text[]) as role
      where relnamespace = current_schema()::regnamespace and relkind <> 'i'
        and (has_table_privilege(role, oid, 'delete, truncate, trigger')
          or has_any_column_privilege(role, oid, 'select, insert, update, references'))`,
    );
  const withLongName = {
    objects: {
      ...objects,
      ["x".repeat(60)]: { table_name: "y".repeat(63), fields: { title: text } },
    },
  };
  await open(url, withLongName);
  expect(await exposed()).toEqual([{ relname: "theirs" }]);

  await queryPostgres(
    url,
    `grant all on all tables in schema ${schemaOf(url)} to anon with grant option;
    grant select (title) on notes to authenticated; grant select on tasks to public`,
  );
  await open(url);
  expect(await exposed()).toEqual([{ relname: "theirs" }]);
});

/** Holds the lock that pg_dump takes, on `tasks`. Gives the way to end that. */
async function startBackup(url) {
  const client = new pg.Client(`${url}&application_name=pg_dump`);
  await client.connect();
  onTestFinished(() => client.end());
  await client.query(`begin; lock ${schemaOf(url)}.tasks in access share mode`);
  return () => client.query("commit");
}

test("a schema change that waits for a backup says so, holds up no running app, and then goes through", async () => {
  const url = await STORES.postgres();
  const running = await open(`${url}&timeout=5`);
  const endBackup = await startBackup(url);
  const logger = { info() {}, warn: vi.fn(), error: vi.fn() };
  const wider = { fields: { title: text, added: text } };
  const starting = open(url, { objects: { notes: wider, tasks: wider }, logger });
  try {
    await soon(() => expect(logger.warn).toHaveBeenCalled());
    expect(logger.warn.mock.calls[0][0].reason).toMatch(/tasks is in use by pg_dump \(process \d+/);
    for (const records of [running.notes, running.tasks]) await records.create({ id: "a" });
  } finally {
    await endBackup();
  }
  expect(await (await starting).tasks.update("a", { added: "b" })).toMatchObject({ added: "b" });
});

test("plinth migrate waits for a backup too", async () => {
  const url = await STORES.postgres();
  await (await open(url)).app.close();
  const endBackup = await startBackup(url);
  const dir = folder({ "tasks.object.yml": "fields: { added: { type: text } }" });
  const { output, ended } = runCli(["migrate", dir, "--db", url]);
  await soon(() => expect(output.stderr).toContain("in use by pg_dump"));
  await endBackup();
  expect(await ended).toMatchObject({ code: 0, stdout: expect.stringContaining("now up to date") });
});

test.each([
  ["usage", /GRANT USAGE, CREATE ON SCHEMA test_\w+ TO role_/],
  ["", /may use.*GRANT USAGE/],
])("a role with the rights '%s' on the schema is told what to grant", async (rights, mend) => {
  await expect(open(await asNewRole(await STORES.postgres(), rights))).rejects.toThrow(mend);
});

test("a role is told that it must own the tables that another has made", async () => {
  const url = await STORES.postgres();
  await open(url);
  await expect(open(await asNewRole(url, "all"))).rejects.toThrow(/OWNER TO role_/);
});

test.each(["@/postgres?port=5439&", "@:5439/postgres?"])(
  "a URL with a user and no host reaches a socket (%s)",
  async (middle) => {
    const [url, dir] = [new URL(await STORES.postgres()), folder()];
    const server = createServer((near) => {
      const far = connect(Number(url.port), url.hostname).on("error", () => {});
      near
        .on("error", () => far.destroy())
        .pipe(far)
        .pipe(near);
    }).listen(`${dir}/.s.PGSQL.5439`);
    await once(server, "listening");
    onTestFinished(() => void server.close());

    const driver = new SqlDriver(
      `postgres://plinth:plinth${middle}host=${dir}&schema=${schemaOf(url)}`,
    );
    await (await open(driver)).tasks.create({ id: "a" });
    expect(await queryPostgres(url.href, "select id from tasks")).toEqual([{ id: "a" }]);
    expect(driver.description).toContain(`at ${dir}:5439/postgres`);
  },
);

test.each([3, 15])(
  "with a limit of %i connections, requests wait for those that there are",
  async (limit) => {
    const url = await asNewRole(await STORES.postgres(), "all", `connection limit ${limit}`);
    const { context, tasks } = await open(url);
    const read = () => tasks.count();
    const write = () => context.transaction(() => tasks.create({}));
    for (const calls of [[read], [write], [read, write]])
      await Promise.all(Array.from({ length: 80 }, (_, at) => calls[at % calls.length]()));
    expect(await tasks.count()).toBe(120);
  },
);

test("reads that have taken every connection give one up for a write", async () => {
  const url = await asNewRole(await STORES.postgres(), "all", "connection limit 4");
  const driver = new SqlDriver(url);
  await driver.connect();
  onTestFinished(() => driver.close());
  let isReading = true;
  const readers = Array.from({ length: 20 }, async () => {
    while (isReading) await driver.ping();
  });
  const sessions = `select from pg_stat_activity where usename = '${new URL(url).username}' and query = 'select 1'`;
  await soon(async () => expect(await queryPostgres(inject("postgres"), sessions)).toHaveLength(4));
  await (await driver.begin()).commit();
  isReading = false;
  await Promise.all(readers);
});
