import { once } from "node:events";
import { connect, createServer } from "node:net";
import { folder, queryPostgres, STORES, serveCli, startApp } from "@plinth/test-support";
import pg from "pg";
import { expect, onTestFinished, test, vi } from "vitest";

const config = { limits: { transaction_seconds: 1 } };
const objects = { tasks: { fields: { title: { type: "text" } } } };
const soon = (check) => vi.waitFor(check, { timeout: 15_000, interval: 50 });

async function open(store) {
  const app = await startApp({ objects, store, config });
  return { app, tasks: app.createContext({ isSystem: true }).object("tasks") };
}

/** Stands before PostgreSQL. Once frozen, the connections that it has stay open and pass nothing on. */
async function relayTo(url) {
  const target = new URL(url);
  const pairs = [];
  const server = createServer({ allowHalfOpen: true }, (near) => {
    const far = connect(Number(target.port), target.hostname);
    for (const socket of [near, far]) socket.on("error", () => {});
    near.pipe(far).pipe(near);
    pairs.push([near, far]);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of pairs.flat()) socket.destroy();
  });
  return {
    url: Object.assign(new URL(url), { port: server.address().port }).href,
    freeze() {
      for (const socket of pairs.flat()) socket.unpipe();
    },
  };
}

test("writes that give up on a lock leave no process waiting on the server", async () => {
  const url = await STORES.postgres();
  const { tasks } = await open(url);
  await tasks.create({ id: "a" });
  const holder = new pg.Client(url);
  await holder.connect();
  onTestFinished(() => holder.end());
  await holder.query(
    `begin; select from ${new URL(url).searchParams.get("schema")}.tasks for update`,
  );

  await expect(tasks.update("a", { title: "late" })).rejects.toMatchObject({ status: 503 });
  const blocked = `select pid from pg_stat_activity where ${holder.processID} = any (pg_blocking_pids(pid))`;
  await soon(async () => expect(await queryPostgres(url, blocked)).toEqual([]));
});

test("a process that stalls in a transaction loses its locks", async () => {
  const db = await STORES.postgres();
  const dir = folder({
    "plinth.config.yml": JSON.stringify(config),
    "tasks.object.yml": JSON.stringify(objects.tasks),
    "tasks.data.yml": "- { id: a }",
    "tasks.hook.ts": `export default { afterUpdate({ data }) {
      if (data.title === "stall") process.kill(process.pid, "SIGSTOP");
    } };`,
  });
  const [stalling, other] = await Promise.all(
    [0, 1].map(() => serveCli(["start", dir, "--db", db])),
  );
  const rename = ({ call }, title) => call("PATCH", "/api/data/tasks/a", { title });
  const stalled = rename(stalling, "stall");
  await soon(() =>
    expect(queryPostgres(db, "select from tasks for update nowait")).rejects.toThrow("lock"),
  );

  await soon(async () => expect((await rename(other, "through")).status).toBe(200));
  stalling.child.kill("SIGCONT");
  expect((await stalled).status).toBe(503);
  expect((await stalling.call("GET", "/api/data/tasks/a")).body.title).toBe("through");
});

test("a server that goes silent gives 503, is replaced, and does not keep the app from closing", async () => {
  const relay = await relayTo(`${await STORES.postgres()}&timeout=2&pool=2`);
  const { app, tasks } = await open(relay.url);
  await tasks.create({ id: "a" });
  await Promise.all([tasks.count(), tasks.count()]);

  relay.freeze();
  const outcomes = await Promise.allSettled([
    tasks.count(),
    tasks.create({}),
    tasks.update("a", {}),
  ]);
  expect(outcomes.map(({ reason }) => reason?.status)).toContain(503);
  await soon(async () =>
    expect(await tasks.update("a", { title: "back" })).toMatchObject({ title: "back" }),
  );
  await soon(async () => expect(await tasks.count({ filters: { title: "back" } })).toBe(1));

  relay.freeze();
  await app.close();
});
