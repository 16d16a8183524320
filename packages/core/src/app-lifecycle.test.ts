import { MemoryDriver } from "@plinth/driver-memory";
import { loadApp } from "@plinth/schema";
import { folder } from "@plinth/test-support";
import { expect, onTestFinished, test, vi } from "vitest";
import { App } from "./app.ts";
import { inMainStore } from "./kernel/feature.ts";
import { QUEUE } from "./kernel/queue/entry.ts";

const HOUR_MS = 3_600_000;

async function startWith(feature) {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const { model } = loadApp({ dir: folder({ "notes.object.yml": "fields: {}" }) });
  const driver = new MemoryDriver();
  const app = new App({ model, drivers: new Map([["default", driver]]), features: [feature] });
  await app.start();
  onTestFinished(() => app.stopWork().then(() => app.close()));
  return { app, driver };
}

test("an app makes the tables of a feature at its start", async () => {
  const { driver } = await startWith({ tables: inMainStore({ ...QUEUE, name: "_plinth_extra" }) });
  expect(await driver.count({ table: "_plinth_extra" })).toBe(0);
  await expect(async () => driver.count({ table: "_plinth_other" })).rejects.toThrow();
});

test("an app attaches a feature at its start, and detaches it when it closes", async () => {
  const detach = vi.fn();
  const attach = vi.fn(() => detach);
  const { app } = await startWith({ attach });
  expect([attach.mock.calls.length, detach.mock.calls.length]).toEqual([1, 0]);
  await app.close();
  expect(detach).toHaveBeenCalledOnce();
});

test("an app runs a feature's worker once its work starts, and stops its timers with its work", async () => {
  const step = vi.fn(async () => false);
  const worker = () => ({
    pollMs: 1_000,
    isNeeded: () => true,
    agenda: async () => new Map([["only", 0]]),
    step,
  });
  const { app } = await startWith({ worker });
  expect(vi.getTimerCount()).toBe(0);
  app.startWork();
  await vi.waitFor(() => expect(step).toHaveBeenCalledWith("only", expect.any(AbortSignal)));
  expect(vi.getTimerCount()).toBe(2);
  await app.stopWork();
  expect(vi.getTimerCount()).toBe(0);
});

test("an app with no background work polls nothing, and has only the timer of its hourly upkeep", async () => {
  const upkeep = vi.fn(async () => {});
  const { app } = await startWith({ upkeep });
  app.startWork();
  expect(vi.getTimerCount()).toBe(1);
  await vi.waitFor(() => expect(upkeep).toHaveBeenCalledTimes(1));
  vi.advanceTimersByTime(HOUR_MS);
  await vi.waitFor(() => expect(upkeep).toHaveBeenCalledTimes(2));
});
