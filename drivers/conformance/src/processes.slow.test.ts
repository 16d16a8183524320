import { join } from "node:path";
import { folder, ROOT, runCli, STORES, serveCli } from "@plinth/test-support";
import fc from "fast-check";
import { expect, test } from "vitest";

const APP = {
  "orders.object.yml": "fields: { n: { type: integer, unique: true } }",
  "lines.object.yml": "fields: { order: { type: master_detail, reference_to: orders } }",
};

test.each(["fs", "better-sqlite3", "sqlite3", "postgres"])(
  "%s: kill -9 loses no acknowledged write, and leaves no half of one",
  async (name) => {
    const args = ["start", folder(APP), "--db", await STORES[name]()];
    const acknowledged = [];
    let next = 0;
    const moments = fc.sample(fc.tuple(fc.integer({ min: 1, max: 25 }), fc.nat(8)), {
      seed: Number(process.env.SEED ?? 1),
      numRuns: 3,
    });
    for (const [killAfter, delayMs] of moments) {
      const { call, child, ended } = await serveCli(args);
      const goal = acknowledged.length + killAfter;
      const write = async () => {
        for (let tries = 0; tries < 200; tries++) {
          const n = next++;
          const reply = await call("POST", "/api/data/orders", { n, lines: [{}, {}] }).catch(
            () => undefined,
          );
          if (!reply) return;
          expect(reply.status).toBe(201);
          if (acknowledged.push(n) === goal) setTimeout(() => child.kill("SIGKILL"), delayMs);
        }
      };
      await Promise.all([write(), write(), write(), write()]);
      await ended;
    }

    const { body } = await (await serveCli(args)).call(
      "GET",
      "/api/data/orders?limit=1000&expand=lines",
    );
    expect(body.items.map(({ n }) => n)).toEqual(expect.arrayContaining(acknowledged));
    expect(new Set(body.items.map(({ lines }) => lines.length))).toEqual(new Set([2]));
  },
);

test.each(["better-sqlite3"])(
  "%s: processes that start together make one schema and one set of seeds",
  async (name) => {
    const dir = folder({ ...APP, "orders.data.yml": "- {}\n- {}\n- { id: a }" });
    const args = ["start", dir, "--db", await STORES[name]()];
    const servers = await Promise.all([serveCli(args), serveCli(args), serveCli(args)]);
    await Promise.all(servers.map(({ call }, n) => call("POST", "/api/data/orders", { n })));
    for (const { call, output } of servers) {
      expect((await call("GET", "/api/data/orders")).body.meta.total).toBe(6);
      expect(output.stderr).toBe("");
    }
  },
);

test("fs: a second process is refused", async () => {
  const args = ["start", folder(APP), "--db", await STORES.fs()];
  const first = await serveCli(args);
  const second = await runCli([...args, "--port", "0"]).ended;
  expect(second).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`in use by process ${first.child.pid}`),
  });
  expect((await first.call("POST", "/api/data/orders", {})).status).toBe(201);
});

test.each(["fs", "better-sqlite3", "postgres"])(
  "%s: the server's time zone never changes a value",
  async (name) => {
    const args = ["start", join(ROOT, "examples/crm"), "--db", await STORES[name]()];
    const records = [];
    for (const TZ of ["Etc/GMT+8", "Etc/GMT-13"]) {
      const { call, child, ended } = await serveCli(args, { env: { TZ } });
      await call("POST", "/api/data/opportunities", {
        id: "x",
        name: "x",
        account: "harbour",
        close_date: "2026-03-01",
      });
      records.push((await call("GET", "/api/data/opportunities/x")).body);
      child.kill("SIGTERM");
      expect((await ended).code).toBe(0);
    }
    expect(records[0].close_date).toBe("2026-03-01");
    expect(records[1]).toEqual(records[0]);
  },
);
