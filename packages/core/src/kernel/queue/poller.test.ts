import { setImmediate } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { Host } from "../host.ts";
import { Poller } from "./poller.ts";

/** A started poller with a worker for each lane. An event concerns the lane of its name. */
function startPoller(pollMsByLane, isNeeded = () => true) {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const [host, steps] = [new Host(console), []];
  const workers = Object.entries(pollMsByLane).map(([lane, pollMs]) => ({
    pollMs,
    isNeeded,
    agenda: async () => new Map([[lane, 0]]),
    lanesFor: (event) => (event === lane ? [lane] : []),
    step: async () => void steps.push(lane),
  }));
  const poller = new Poller(host, workers);
  poller.start();
  /** The steps since the last call. A lane that is woken steps in the next turn of the event loop. */
  const taken = () =>
    setImmediate()
      .then(setImmediate)
      .then(() => steps.splice(0));
  return { host, poller, workers, taken };
}

test("the poller runs each worker at the start, and then at its own pace, on one timer", async () => {
  const { taken } = startPoller({ fast: 1_000, slow: 2_000 });
  expect([await taken(), vi.getTimerCount()]).toEqual([["fast", "slow"], 1]);
  vi.advanceTimersByTime(1_000);
  expect(await taken()).toEqual(["fast"]);
  vi.advanceTimersByTime(1_000);
  expect(await taken()).toEqual(["fast", "slow"]);
});

test("the poller wakes only the worker that a committed event concerns", async () => {
  const { poller, taken } = startPoller({ mail: 1_000, jobs: 1_000 });
  await taken();
  expect([poller.wants("jobs"), poller.wants("other")]).toEqual([true, false]);
  poller.hear({ name: "jobs" });
  expect(await taken()).toEqual(["jobs"]);
});

test("the poller has a timer and listens only from when a worker is given work until it stops", async () => {
  const { host, poller, workers } = startPoller({ jobs: 1_000 }, () => false);
  const costs = () => [vi.getTimerCount(), host.listeners.size];
  expect(costs()).toEqual([0, 0]);
  poller.notify(workers[0], []);
  poller.start();
  expect(costs()).toEqual([1, 1]);
  await poller.stop();
  poller.start();
  expect(costs()).toEqual([0, 0]);
});
