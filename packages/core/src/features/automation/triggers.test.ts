import { STORE_NAMES, writeFiles } from "@plinth/test-support";
import { describe, expect, test } from "vitest";
import { INVOICES, logging, startAutomated } from "../../../test/automated.ts";

const dayAfter = (days) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);
const sent = (trigger = "") => ({
  "sent.automation.yml": `object: invoices\nwhen: { status: sent }\n${trigger}\n${logging("{{id}}")}`,
});

describe.each(STORE_NAMES)("an automation on %s", (store) => {
  const start = (files, options) => startAutomated(files, { store, ...options });

  test("runs each time a record comes to match, by any kind of write that is committed", async () => {
    const { app, invoices, after } = await start(sent());
    await invoices.createMany([{ id: "a", status: "sent" }, { id: "b" }, { id: "c" }]);
    await invoices.update("a", { amount: 1 });
    await invoices.updateMany({ id: "b" }, { status: "sent" });
    await invoices.upsert({ on: "id", data: { id: "c", status: "sent" } });
    expect(await after()).toEqual(["a", "b", "c"]);

    await invoices.update("a", { status: "draft" });
    await app.system.transaction(async () => {
      await invoices.update("a", { status: "sent" });
      await invoices.delete("a");
    });
    const undone = app.system.transaction(async () => {
      await invoices.create({ status: "sent" });
      throw new Error("undone");
    });
    await expect(undone).rejects.toThrow("undone");
    expect(await after()).toEqual(["a"]);
  });

  test("follows a summary, but not through the values that it passes in one write", async () => {
    const { app, invoices, after } = await start({
      "bare.automation.yml": `object: invoices\nwhen: { notes: 0 }\n${logging("{{id}} bare")}`,
    });
    await invoices.create({ id: "a", remarks: [{ id: "r" }] });
    expect(await after()).toEqual([]);
    await app.system.object("remarks").delete("r");
    expect(await after()).toEqual(["a bare"]);
  });

  test("waits with `after`, runs once, and is cancelled by ceasing to match or by a delete", async () => {
    const { invoices, after, jobs } = await start(sent("after: 3d"));
    await invoices.createMany(["a", "b", "c", "d"].map((id) => ({ id, status: "sent" })));
    expect(await after("2d")).toEqual([]);
    await invoices.update("a", { amount: 5 });
    await invoices.updateMany({ id: { $in: ["b", "d"] } }, { status: "paid" });
    await invoices.delete("c");
    await invoices.update("d", { status: "sent" });
    expect([await after("1d"), await after("2d"), await after("9d")]).toEqual([["a"], ["d"], []]);
    expect(await jobs()).toEqual([]);
  });

  test("runs with `at` at the start of a date in the config's zone, and follows the field", async () => {
    const config = { time_zone: "Asia/Kolkata" };
    const { invoices, after, jobs } = await start(sent("at: due-1d"), { config });
    await invoices.create({ id: "a", status: "sent", due: dayAfter(5) });
    await invoices.create({ id: "b", due: dayAfter(5) });
    expect(await jobs()).toMatchObject([{ record: "a", due_at: `${dayAfter(3)}T18:30:00.000Z` }]);
    await invoices.update("a", { due: dayAfter(10) });
    expect([await after("6d"), await after("4d")]).toEqual([[], ["a"]]);

    // One did not match at its time, one has had its time, and one is given a time that has passed.
    await invoices.update("b", { status: "sent" });
    await invoices.delete("a");
    await invoices.restore("a");
    await invoices.create({ id: "c", status: "sent", due: dayAfter(0) });
    expect(await after()).toEqual(["c"]);
  });

  test("runs for events, and `changed` narrows an update", async () => {
    const { app, invoices, after } = await start({
      "amount.automation.yml": `on: [invoices.updated, invoices.deleted]\nchanged: [amount]\n${logging("{{event.name}} {{number}} {{event.payload._previous.amount}}")}`,
      "placed.automation.yml": `on: Placed\n${logging("{{event.payload.order.id}} by {{event.user.id}}")}`,
      "place.command.ts": `export default { handler: ({ emit }) => emit("Placed", { order: { id: 7 } }) };`,
    });
    await invoices.create({ id: "a", number: "N1", amount: 1 });
    await invoices.update("a", { status: "sent" });
    await invoices.update("a", { amount: 2 });
    await invoices.delete("a");
    expect(await after()).toEqual(["invoices.updated N1 1", "invoices.deleted N1 "]);
    await app.as({ id: "ada" }).call("place");
    expect(await after()).toEqual(["7 by ada"]);
  });

  test("runs on a schedule, once for each record that any filter matches", async () => {
    const { app, invoices, after, jobs } = await start({
      "nightly.automation.yml": `schedule: "0 3 * * *"\n${logging("night")}`,
      "late.automation.yml": `schedule: "@weekly"\nobject: invoices\nwhen: { customer.name: Ada, due: { $lt: $today } }\n${logging("{{id}}")}`,
    });
    await app.system.object("customers").create({ id: "ada", name: "Ada" });
    await invoices.createMany([
      { id: "a", customer: "ada", due: dayAfter(-1) },
      { id: "b", customer: "ada", due: dayAfter(30) },
      { id: "c", due: dayAfter(-1) },
    ]);
    expect((await after("7d")).sort()).toEqual(["a", ...Array(7).fill("night")]);
    expect(await jobs({ name: "nightly" })).toMatchObject([
      {
        status: "scheduled",
        due_at: expect.stringContaining("T03:00:00"),
        last_result: { status: "ok" },
      },
    ]);
  });

  test("keeps timers and schedules apart for each project", async () => {
    const files = {
      ...sent("after: 1h"),
      "all.automation.yml": `schedule: "@daily"\nobject: invoices\n${logging("daily {{number}}")}`,
    };
    const { app } = await start(files, { config: { tenancy: true } });
    const inProject = (project, object) =>
      app.as(undefined, { isSystem: true, project }).object(object);
    for (const project of ["p", "q"])
      await inProject(project, "invoices").create({ id: "a", number: project, status: "sent" });
    await inProject("p", "invoices").update("a", { status: "paid" });
    await app.advance("1d");
    const linesIn = (project) => inProject(project, "log").distinct("text");
    expect([await linesIn("p"), await linesIn("q")]).toEqual([["daily p"], ["a", "daily q"]]);
  });
});

test("a schedule goes through more records than one transaction takes, each once", async () => {
  const { app, invoices, after } = await startAutomated(
    {
      "all.automation.yml": `schedule: "@daily"\nobject: invoices\n${logging("{{id}}")}`,
    },
    { store: "better-sqlite3" },
  );
  const created = await invoices.createMany(Array(501).fill({}));
  expect(await after("1d")).toEqual(created.map(({ id }) => id));
  await app.settle();
});

describe.each(STORE_NAMES.filter((store) => store !== "memory"))("at a start on %s", (store) => {
  async function restart({ app, url }, files) {
    await app.close();
    return startAutomated(files, { url });
  }

  test("a new automation never fires for the past, and a removed one's timers go", async () => {
    const first = await startAutomated({}, { store });
    await first.invoices.createMany([
      { id: "past", status: "sent", due: dayAfter(-2) },
      { id: "ahead", status: "sent", due: dayAfter(2) },
      { id: "draft", due: dayAfter(2) },
    ]);
    const second = await restart(first, {
      ...sent(),
      "wait.automation.yml": sent("after: 5d")["sent.automation.yml"],
      "due.automation.yml": sent("at: due")["sent.automation.yml"],
    });
    expect(await second.after("3d")).toEqual(["ahead"]);
    expect((await second.jobs()).map(({ name, record }) => `${name} ${record}`).sort()).toEqual([
      "wait ahead",
      "wait past",
    ]);
    expect(await (await restart(second, {})).jobs()).toEqual([]);
  });

  test("a changed wait counts from when the record came to match, and no record runs twice", async () => {
    const first = await startAutomated(sent("after: 1h"), { store });
    await first.invoices.create({ id: "done", status: "sent" });
    await first.app.advance("1h");
    await first.invoices.create({ id: "waits", status: "sent" });
    const second = await restart(first, sent("after: 3h"));
    expect([await second.after("3h"), await second.after("1h"), await second.after("9d")]).toEqual([
      ["done"],
      ["waits"],
      [],
    ]);
  });

  test("seeds and migrations fire nothing, and only set timers", async () => {
    const files = {
      ...sent(),
      "wait.automation.yml": `object: invoices\nwhen: { number: B }\nafter: 1d\n${logging("waited {{id}}")}`,
      "on.automation.yml": `on: invoices.created\n${logging("created")}`,
      "invoices.data.yml":
        "[{ id: a, status: sent, number: a }, { id: b, number: b }, { id: c, number: B }]",
    };
    const first = await startAutomated(files, { store });
    expect(await first.after()).toEqual([]);
    await first.app.close();
    writeFiles(first.dir, {
      "upper.migration.yml": `id: upper\nsteps:\n  - instruction: { type: field_update, object_name: invoices, field_name: number, transform: "UPPER(number)" }`,
    });
    const second = await startAutomated(INVOICES, first);
    expect((await second.after("1d")).sort()).toEqual(["waited b", "waited c"]);
  });
});
