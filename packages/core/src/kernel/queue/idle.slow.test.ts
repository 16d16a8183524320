import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { folder, runCli, STORES, startApp, writeFiles } from "@plinth/test-support";
import pg from "pg";
import { expect, onTestFinished, test, vi } from "vitest";
import { stateOf } from "../../../../runtime/src/state.ts";
import { retryDeadLetters } from "../../features/delivery/dead-letters.ts";

const APP = {
  "orders.object.yml": "fields: { note: { type: text } }",
  "receipts.object.yml": "fields: { order: { type: text } }",
  "receipt.subscription.ts": `export default { on: ["orders.created"], attempts: 2, handler({ event, api }) {
    globalThis.onOrder?.();
    return api.create("receipts", { order: event.payload.id });
  } };`,
};
const soon = (check) => vi.waitFor(check, { timeout: 25_000, interval: 50 });

/** An app that has sent no statement for longer than a heartbeat. */
async function idleApp(store) {
  const dir = folder(APP);
  const logger = { info() {}, warn() {}, error: vi.fn() };
  const app = await startApp({ dir, store, logger });
  const query = vi.spyOn(pg.Client.prototype, "query");
  onTestFinished(() => query.mockRestore());
  await soon(async () => {
    query.mockClear();
    await sleep(2_500);
    expect(query.mock.calls.length).toBe(0);
  });
  const context = app.createContext({ isSystem: true });
  return { dir, logger, context, engine: stateOf(app).engine };
}

test("an idle process sends PostgreSQL no statements, and still delivers, retries and revives events", async () => {
  const store = await STORES.postgres();
  const { dir, logger, context, engine } = await idleApp(store);
  const receipts = (count) =>
    soon(async () => expect(await context.object("receipts").count()).toBe(count));

  writeFiles(dir, { "orders.csv": "note\nfrom another process" });
  await runCli(["import", "orders", `${dir}/orders.csv`, "--dir", dir, "--db", store]).ended;
  await receipts(1);

  vi.stubGlobal("onOrder", () => JSON.parse("broken"));
  await context.object("orders").create({});
  await soon(() => expect(logger.error.mock.lastCall?.[1]).toContain("dead letter"));
  vi.unstubAllGlobals();
  const operator = engine.session({ isSystem: true }, "library");
  await soon(async () => expect(await retryDeadLetters(operator, undefined)).toBe(1));
  await receipts(2);
});

test("an idle process notices that its line has gone silent, and makes another", async () => {
  const url = new URL(await STORES.postgres());
  const [port, listening] = [Number(url.port), []];
  const relay = createServer((near) => {
    const far = connect(port, url.hostname).on("error", () => {});
    near
      .on("error", () => {})
      .on("close", () => far.destroy())
      .pipe(far)
      .pipe(near);
    listening.push(far);
  }).listen(0, "127.0.0.1");
  await once(relay, "listening");
  onTestFinished(() => void relay.close());
  await idleApp(`${url}&listen=127.0.0.1:${relay.address().port}`);

  listening[0].unpipe();
  await soon(() => expect(listening).toHaveLength(2));
});
