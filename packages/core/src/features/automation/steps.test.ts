import { STORE_NAMES } from "@plinth/test-support";
import { expect, test } from "vitest";
import { logging, operatorOf, SECRET, startAutomated } from "../../../test/automated.ts";
import { readPayload } from "../../kernel/queue/queue.ts";
import { retryJobs } from "../jobs/manage.ts";

const onSent = (steps) => ({
  "chase.automation.yml": `object: invoices\nwhen: { status: sent }\nsteps:\n${steps}`,
});

test.each(STORE_NAMES)(
  "a run takes its steps in order, and the history names it, on %s",
  async (store) => {
    const { app, invoices } = await startAutomated(
      {
        ...onSent(`
        - update: { status: overdue, amount: { $inc: 5 } }
        - create: { object: remarks, data: { invoice: "{{id}}", text: "Chased {{customer.name}} for {{amount}}" } }
        - { create: { object: log, data: { text: "{{amount}}", n: "{{notes}}" } }, if: "status == 'overdue'" }
        - { delete: true, if: "customer.email == null" }
        - call: { name: count-up, input: { n: "{{amount}}" } }
        - emit: { name: Chased, payload: { amount: "{{amount}}", iban: "{{iban}}" } }
        - mail: { to: "{{customer.email}}", subject: "About {{number}}", text: "Pay {{amount}}." }
        - webhook: { url: "https://books.example.test/{{id}}", secret: ${SECRET} }`),
        "count-up.command.ts": `export default { internal: true, handler: ({ input, api }) => api.create("log", input) };`,
      },
      { store },
    );
    await app.system
      .object("customers")
      .create({ id: "ada", name: "{{iban}}", email: "ada@example.test" });
    await invoices.create({
      id: "a",
      number: "N1",
      status: "sent",
      amount: 10,
      customer: "ada",
      iban: "DE89 3704",
      pin: "Right-horse-1",
    });
    await app.settle();

    expect(await app.system.object("remarks").find()).toMatchObject([
      { text: "Chased {{iban}} for 15", created_by: "automation:chase" },
    ]);
    expect(await app.system.object("log").find({ sort: "id" })).toMatchObject([
      { text: "15", n: 1 },
      { n: 15 },
    ]);
    expect((await invoices.history("a")).at(-1)).toMatchObject({
      action: "update",
      user: "automation:chase",
    });
    expect(await app.events("Chased")).toMatchObject([
      { payload: { amount: 15, iban: "[REDACTED]" } },
    ]);
    expect(app.mails()).toMatchObject([
      { to: "ada@example.test", subject: "About N1", text: "Pay 15." },
    ]);
    const [{ url, body }] = app.webhooks();
    expect([url, body]).toMatchObject([
      "https://books.example.test/a",
      { type: "chase", data: { status: "overdue", notes: 1 } },
    ]);
    expect(Object.keys(body.data).filter((key) => /iban|pin|^_(?!version)/.test(key))).toEqual([]);
  },
);

test.each(STORE_NAMES)(
  "a failed run keeps none of its steps, is retried, and is then a dead letter, on %s",
  async (store) => {
    const { app, invoices, after, jobs } = await startAutomated(
      onSent(`
      - mail: { to: a@example.test, subject: Hello, text: Hello }
      - create: { object: log, data: { text: done } }
      - update: { amount: { $inc: -5 } }`),
      { store },
    );
    await invoices.create({ id: "a", status: "sent", amount: 1 });
    expect([await after("1h"), app.mails()]).toEqual([[], []]);
    expect(await jobs()).toMatchObject([
      {
        status: "failed",
        attempts: 5,
        record: "a",
        last_result: { error: expect.stringMatching(/^Step 3 \(update\): Amount/) },
      },
    ]);
    await expect(app.settle()).rejects.toThrow("The automation chase failed: Step 3");

    await invoices.update("a", { amount: 9 });
    expect(await retryJobs(operatorOf(app), "chase")).toBe(1);
    expect([await after(), app.mails().length, await jobs()]).toEqual([["done"], 1, []]);
  },
);

test("automations that feed each other end at call_depth, also through a subscription", async () => {
  const { app, invoices, jobs } = await startAutomated(
    {
      "ping.automation.yml": `on: invoices.updated\nsteps: [{ emit: { name: Pinged, payload: { id: "{{id}}" } } }]`,
      "pong.subscription.ts": `export default { on: ["Pinged"], handler: ({ event, api }) => api.update("invoices", event.payload.id, { amount: { $inc: 1 } }) };`,
    },
    { config: { limits: { call_depth: 6 } } },
  );
  await invoices.create({ id: "a" });
  await invoices.update("a", { amount: 0 });
  await app.advance("1m");
  expect((await invoices.findOne("a")).amount).toBe(6);
  expect(await jobs()).toMatchObject([
    {
      status: "failed",
      attempts: 1,
      last_result: { error: expect.stringContaining("call_depth") },
    },
  ]);
});

test("timers that set each other are no runaway, and `advance` takes them in turn", async () => {
  const flip = (from, to) =>
    `object: invoices\nwhen: { status: ${from} }\nafter: 1d\nsteps: [{ update: { status: ${to}, amount: { $inc: 1 } } }]`;
  const { app, invoices } = await startAutomated({
    "a.automation.yml": flip("draft", "sent"),
    "b.automation.yml": flip("sent", "draft"),
  });
  const { id, created_at: start } = await invoices.create({});
  await app.advance("40d");
  const { amount, updated_at: end } = await invoices.findOne(id);
  expect([amount, Math.round((Date.parse(end) - Date.parse(start)) / 86_400_000)]).toEqual([
    40, 40,
  ]);
  expect(await invoices.count({ filters: { created_at: { $lt: "$now-39d" } } })).toBe(1);
  await expect(app.advance("3 days")).rejects.toThrow("such as 30s");
});

test("a value in an event cannot become an operator", async () => {
  const { app, jobs } = await startAutomated({
    "set.automation.yml": `on: Set\nsteps: [{ create: { object: log, data: { n: "{{event.payload.n}}" } } }]`,
    "set.command.ts": `export default { handler: ({ emit, input }) => emit("Set", input) };`,
  });
  await app.system.call("set", { n: { $inc: 1 } });
  await app.advance("1m");
  expect((await jobs())[0].last_result.error).toContain("cannot take an object");
});

test("an event's dead letter does not hold up the later events of its record", async () => {
  const { invoices, after } = await startAutomated({
    "copy.automation.yml": `on: invoices.updated\nsteps: [{ create: { object: log, data: { n: "{{event.payload.number}}", text: ok } } }]`,
  });
  await invoices.create({ id: "a" });
  await invoices.update("a", { number: "no number" });
  await invoices.update("a", { number: null });
  expect([await after(), await after("1m")]).toEqual([[], ["ok"]]);
});

test("a schedule waits for the runs of its last time, a command without a transaction too", async () => {
  const { app, after, jobs } = await startAutomated({
    "often.automation.yml": `schedule: "* * * * *"\nsteps: [{ call: { name: report } }, { create: { object: log, data: { text: began } } }]`,
    "report.command.ts": `export default { internal: true, transaction: false, handler() { throw new Error("away"); } };`,
    "other.automation.yml": `schedule: "@yearly"\n${logging("year")}`,
  });
  expect(await after("5m")).toEqual(["began"]);
  expect(await jobs({ name: "often" })).toMatchObject([
    { status: "scheduled", last_result: { status: "failed", error: "away" } },
    { status: "waiting" },
  ]);
  await expect(app.settle()).rejects.toThrow("away");
});

test("a sensitive value stays out of the queue, listings and logs, also through a lookup and in a later command", async () => {
  const { app, jobs, logs } = await startAutomated({
    "pay.automation.yml": `on: remarks.created
steps:
  - emit: { name: Paying, payload: { to: "{{invoice.iban}}" } }
  - call: { name: pay, input: { to: "{{invoice.iban}}" } }`,
    "pay.command.ts": `export default { internal: true, transaction: false, handler({ input }) { throw new Error("no bank has " + input.to); } };`,
  });
  await app.system.object("invoices").create({ iban: "DE89 3704", remarks: [{}] });
  await app.advance("0s");
  const [job] = await jobs();
  expect(job.last_result.error).toBe("no bank has [REDACTED]");
  const kept = [await readPayload(operatorOf(app), job), await app.events("Paying"), logs];
  expect(JSON.stringify(kept)).not.toContain("DE89");
});

test.each([
  ["deleteMany", `{ filters: { text: "{{event.payload.v}}" } }`, { $ne: "" }],
  ["deleteMany", `{ filters: { $or: [{ n: 9 }, { text: "{{event.payload.v}}" }] } }`, { $ne: "" }],
  ["updateMany", `{ all: true, data: { n: "{{event.payload.v}}" } }`, { $inc: 1 }],
  ["update", `{ id: a, data: { n: "{{event.payload.v}}" } }`, { $inc: 1 }],
])("a value cannot become an operator in a call of %s with %s", async (verb, input, v) => {
  const { app, jobs } = await startAutomated({
    "set.automation.yml": `on: Set\nsteps: [{ call: { name: log.${verb}, input: ${input} } }]`,
    "set.command.ts": `export default { handler: ({ emit, input }) => emit("Set", input) };`,
  });
  const log = app.system.object("log");
  await log.create({ id: "a", text: "mine", n: 1 });
  await app.system.call("set", { v });
  await app.advance("1m");
  expect([await log.find(), await jobs()]).toMatchObject([[{ n: 1 }], [{ status: "failed" }]]);
});

test("a called write takes placeholders in its records and in every form of filter", async () => {
  const circle = `{ lat: "{{amount}}", lng: 0, km: 1 }`;
  const { app, invoices } = await startAutomated({
    "pins.object.yml": "fields: { label: { type: text }, place: { type: location } }",
    ...onSent(`
      - call: { name: pins.createMany, input: [{ id: a, label: "{{amount}}" }, { id: b, label: "{{id}}" }, { id: c, place: { lat: 5, lng: 0 } }] }
      - call: { name: pins.deleteMany, input: { filters: { label: "{{id}}", created_at: { $lte: $now } } } }
      - call: { name: pins.updateMany, input: { filters: { place: { $near: ${circle} } }, data: { label: near } } }
      - call: { name: pins.deleteMany, input: { filters: [[place, near, ${circle}], [label, "=", near]] } }`),
  });
  await invoices.create({ status: "sent", amount: 5 });
  await app.settle();
  expect(await app.system.object("pins").find()).toMatchObject([{ id: "a", label: "5" }]);
});
