import { stateOf } from "@plinth/runtime/internal";
import { STORE_NAMES } from "@plinth/test-support";
import { expect, test } from "vitest";
import { startAutomated } from "../../../test/automated.ts";
import { replay } from "./replay.ts";

const config = { events: { keep: "90d" } };
const subscribing = (event) =>
  `export default { on: ["${event}"], handler: ({ api }) => api.create("log", {}) };`;
const FILES = {
  "all.command.ts": `export default { async handler({ emit, load }) {
    for (const name of ["Plain", "Named", "Stuck"]) await emit(name);
    for (const id of ["short", "long".repeat(60)])
      await (await load({ name: "A".repeat(300), initial: 0, apply: (n) => n + 1 }, id)).raise("Raised");
  } };`,
  "named.subscription.ts": subscribing("Named"),
  "stuck.automation.yml": `on: Stuck\nsteps: [{ create: { object: log, data: { n: "{{event.name}}" } } }]`,
};

test.each(STORE_NAMES)(
  "the log is trimmed of old events that nothing needs, on %s",
  async (store) => {
    const { app } = await startAutomated(FILES, { store, config });
    const names = async () => (await app.events()).map(({ name }) => name);
    await app.system.call("all");
    await app.advance("89d");
    expect(await names()).toHaveLength(5);
    await app.advance("2d");
    expect(await names()).toEqual(["Named", "Stuck", "Raised", "Raised"]);
    expect(await replay(stateOf(app).engine, "named", false)).toEqual({ removed: 1, events: 1 });
  },
);

test("a replay refuses if events that it needs were trimmed, even once the log is no longer trimmed", async () => {
  const first = await startAutomated(FILES, { store: "better-sqlite3", config });
  await first.app.system.call("all");
  await first.app.advance("91d");
  await first.app.close();
  const { app } = await startAutomated(
    { ...FILES, "named.subscription.ts": subscribing("Plain") },
    { url: first.url },
  );
  await expect(replay(stateOf(app).engine, "named", true)).rejects.toThrow(
    "has trimmed events called `Plain`",
  );
  expect(await app.system.object("log").count()).toBe(1);
});

test("a replay fires no automation, and queues neither mail nor jobs again", async () => {
  const { app, after } = await startAutomated({
    ...FILES,
    "stuck.automation.yml": `object: invoices\nwhen: { status: draft }\nsteps: [{ create: { object: log, data: { text: fired } } }]`,
    "wait.automation.yml": `object: invoices\nafter: 1d\nsteps: [{ create: { object: log, data: { text: waited } } }]`,
    "named.subscription.ts": `export default { on: ["Named"], async handler({ api, mail }) {
      await api.create("invoices", {});
      await mail({ to: "a@example.test", subject: "New", text: "" });
    } };`,
  });
  await app.system.call("all");
  expect(await after()).toEqual(["fired"]);
  await replay(stateOf(app).engine, "named", false);
  expect([await after("1d"), app.mails().length]).toEqual([["waited"], 1]);
});
