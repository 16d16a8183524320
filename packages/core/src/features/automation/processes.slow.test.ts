import { appendFileSync, cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { folder, ROOT, runCli, SECRET_KEY, STORES, serveCli } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { startSmtp } from "../../../../auth/test/site.ts";
import { SECRET, SOON, startReceiver } from "../../../test/automated.ts";

/** The command writes, and then obeys files that the test puts beside it. */
const APP = {
  "tasks.object.yml": "fields: { n: { type: integer }, open: { type: boolean, default: true } }",
  "done.object.yml": "fields: { n: { type: integer }, by: { type: integer } }",
  "finish.command.ts": `import { existsSync } from "node:fs";
    export default { internal: true, async handler({ input: { n }, api }) {
      await api.create("done", { n, by: process.pid });
      if (existsSync(new URL("die-at-" + n, import.meta.url))) process.kill(process.pid, "SIGKILL");
    } };`,
};
const waiting = (more = "") =>
  `object: tasks\nwhen: { open: true }\nafter: 2s\nsteps:\n${more}  - call: { name: finish, input: { n: "{{n}}" } }`;
const numbers = (count) => Array.from({ length: count }, (_, n) => n);
const list = async ({ call }, path) => (await call("GET", `${path}limit=1000`)).body.items;
const doneIn = (server) => list(server, "/api/data/done?sort=n&");
const isIdle = async (server) => (await list(server, "/api/v1/admin/jobs?")).length === 0;

async function kill({ child, ended }) {
  child.kill("SIGKILL");
  await ended;
}

test.each(["fs", "better-sqlite3", "postgres"])(
  "after SIGKILL, before or during a run, each run takes effect once, on %s",
  async (store) => {
    const { url, received } = await startReceiver();
    const dir = folder({
      ...APP,
      "die-at-3": "",
      "wait.automation.yml": waiting(`  - webhook: { url: "${url}", secret: ${SECRET} }\n`),
    });
    const args = ["start", dir, "--db", await STORES[store]()];
    const first = await serveCli(args);
    await first.call(
      "POST",
      "/api/data/tasks",
      numbers(6).map((n) => ({ n })),
    );
    await kill(first);

    const second = runCli([...args, "--port", "0"], { env: { SECRET_KEY } });
    await second.ended;
    expect(second.child.signalCode).toBe("SIGKILL");
    expect(received.map(({ body }) => body.data.n)).not.toContain(3);

    rmSync(join(dir, "die-at-3"));
    const [server] = await Promise.all(
      (store === "fs" ? [args] : [args, args]).map((each) => serveCli(each)),
    );
    await vi.waitUntil(() => isIdle(server), SOON);
    expect((await doneIn(server)).map(({ n }) => n)).toEqual(numbers(6));
    // One that was on its way at the kill comes again, under its id.
    const byId = new Map(received.map(({ headers, body }) => [headers["webhook-id"], body.data.n]));
    expect([...byId.values()].sort()).toEqual(numbers(6));
  },
);

test("processes on PostgreSQL share the timers, while writes cancel some of them", async () => {
  const args = [
    "start",
    folder({ ...APP, "wait.automation.yml": waiting() }),
    "--db",
    await STORES.postgres(),
  ];
  const servers = await Promise.all([serveCli(args), serveCli(args)]);
  const [one, other] = servers;
  await one.call(
    "POST",
    "/api/data/tasks",
    numbers(600).map((n) => ({ n })),
  );
  await vi.waitUntil(async () => (await doneIn(one)).length > 50, SOON);
  const closing = await other.call("POST", "/api/data/tasks/bulk-update", {
    filters: { n: { $lt: 300 } },
    data: { open: false },
  });
  expect(closing.body).toMatchObject({ count: 300 });
  await vi.waitUntil(() => isIdle(one), SOON);

  const done = await doneIn(one);
  const all = done.map(({ n }) => n);
  expect([new Set(all).size, all.filter((n) => n >= 300).length]).toEqual([all.length, 300]);
  expect(new Set(done.map(({ by }) => by))).toEqual(new Set(servers.map(({ child }) => child.pid)));
  expect(servers.map(({ output }) => output.stderr)).toEqual(["", ""]);
});

test("a schedule that was missed several times runs once at the start, also with two processes", async () => {
  const first = new Date(Date.now() + 6_000);
  const soon = new Date(first.getUTCSeconds() > 57 ? first.getTime() + 3_000 : first);
  const line = `${soon.getUTCSeconds()}-${soon.getUTCSeconds() + 2} ${soon.getUTCMinutes()} * * * *`;
  const dir = folder({
    ...APP,
    "often.automation.yml": `schedule: "${line}"\nsteps: [{ call: { name: finish, input: { n: 1 } } }]`,
  });
  const args = ["start", dir, "--db", await STORES.postgres()];
  await kill(await serveCli(args));
  await sleep(soon - Date.now() + 3_000);
  const [server] = await Promise.all([serveCli(args), serveCli(args)]);
  await vi.waitFor(
    async () =>
      expect(await list(server, "/api/v1/admin/jobs?")).toMatchObject([
        { last_result: { status: "ok" } },
      ]),
    SOON,
  );
  expect(await doneIn(server)).toHaveLength(1);
});

function copyOf(example) {
  const dir = folder();
  cpSync(join(ROOT, "examples", example), dir, {
    recursive: true,
    filter: (path) => !path.endsWith(".plinth"),
  });
  return dir;
}

test("the shop cancels an unpaid order, mails a receipt, and tells the books, which count it once though the shop is killed", async () => {
  const smtp = await startSmtp();
  const books = await serveCli(["start", copyOf("books")], { env: { BOOKS_SECRET: SECRET } });
  const passedOn = [];
  // It stands between the two, and lets the books' first answer get lost.
  const proxy = await startReceiver(async ({ url, headers, text }, count) => {
    const signed = Object.entries(headers).filter(([name]) => /^(webhook|x)-/.test(name));
    const response = await fetch(books.url + url, { method: "POST", body: text, headers: signed });
    passedOn.push(await response.json());
    return count === 1 ? new Promise(() => {}) : [response.status];
  });

  const dir = copyOf("shop");
  appendFileSync(
    join(dir, "plinth.config.yml"),
    `mail: ${JSON.stringify(smtp.mail)}\npublic_url: https://shop.example.test\n`,
  );
  const env = { BOOKS_URL: proxy.url, BOOKS_SECRET: SECRET, TIME_TO_PAY: "3s" };
  const first = await serveCli(["start", dir], { env });
  const order = async () =>
    (
      await first.call("POST", "/api/data/orders", {
        product: "pot",
        quantity: 1,
        email: "buyer@example.test",
      })
    ).body;
  const [paid] = [await order(), await order()];
  await first.call(
    "PATCH",
    `/api/data/orders/${paid.id}`,
    { status: "paid" },
    { "x-correlation-id": "payment-1" },
  );
  await vi.waitUntil(
    async () =>
      passedOn.length === 1 && (await list(first, "/api/v1/admin/jobs?name=receipt&")).length === 0,
    SOON,
  );
  await kill(first);

  const shop = await serveCli(["start", dir], { env });
  await vi.waitUntil(() => isIdle(shop), SOON);
  expect((await list(shop, "/api/data/orders?sort=id&")).map(({ status }) => status)).toEqual([
    "paid",
    "cancelled",
  ]);
  expect(smtp.received).toMatchObject([
    { subject: "Your receipt for Teapot", html: expect.stringContaining("<strong>30</strong>") },
  ]);
  expect(passedOn.map(({ repeated }) => repeated)).toEqual([false, true]);
  expect(await list(books, "/api/data/sales?")).toMatchObject([{ order: paid.id, amount: 30 }]);
  expect(await list(books, "/api/v1/admin/events?")).toMatchObject([
    { name: "shop.order-paid", correlation_id: "payment-1" },
  ]);
});
