import { MemoryDriver } from "@plinth/driver-memory";
import { stateOf } from "@plinth/runtime/internal";
import { folder, startApp } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { Relay } from "./relay.ts";

const FIELDS = { title: { type: "text" }, pin: { type: "password" } };

/** Two apps, joined in this process as PostgreSQL's notifications join them in `cluster.slow.test.ts`. */
async function writerAndListener(fieldsOfListener) {
  const hearings = new Set();
  const coordinator = {
    listen(hearing) {
      hearings.add(hearing);
      hearing.connected();
      return { close: async () => hearings.delete(hearing) };
    },
    async send(text) {
      for (const hearing of hearings) hearing.message(text);
    },
    async sweep() {},
  };
  const start = (fields) =>
    startApp({
      objects: { notes: { fields } },
      store: Object.assign(new MemoryDriver(), { coordinator: async () => coordinator }),
      config: { auth: { bcrypt_cost: 4 } },
    });
  const [other, writer] = [await start(fieldsOfListener), await start(FIELDS)];
  const listener = { hearsOthers: true, wants: () => true, hear: vi.fn(), missed: vi.fn() };
  stateOf(other).engine.host.listeners.add(listener);
  return { notes: writer.createContext({ isSystem: true }).object("notes"), listener };
}

test("the relay tells another app of a committed change, and of a password only that it is set", async () => {
  const { notes, listener } = await writerAndListener(FIELDS);
  await notes.create({ title: "Hello", pin: "1234" });
  await vi.waitUntil(() => listener.hear.mock.lastCall, 10_000);
  expect(listener.hear.mock.calls).toMatchObject([
    [{ name: "notes.created", change: { after: { title: "Hello", pin: "set" } } }],
  ]);
  expect(listener.missed).not.toHaveBeenCalled();
});

test("the relay tells an app with another model that it has missed something, and gives it no row", async () => {
  const { notes, listener } = await writerAndListener({ title: { type: "integer" } });
  await notes.create({ title: "Hello" });
  await vi.waitUntil(() => listener.missed.mock.lastCall, 10_000);
  expect(listener.hear).not.toHaveBeenCalled();
});

test("lost messages drop a cached answer that has only a ttl", async () => {
  const dir = folder({
    "notes.object.yml": "fields: { text: { type: text } }",
    "runs.query.ts": "let runs = 0;\nexport default { cache: { ttl: 60 }, handler: () => ++runs };",
  });
  const plinth = await startApp({ dir });
  const run = () => plinth.createContext({ isSystem: true }).call("runs");
  expect([await run(), await run()]).toEqual([1, 1]);

  new Relay(stateOf(plinth).app).missed();
  expect(await run()).toBe(2);
});
