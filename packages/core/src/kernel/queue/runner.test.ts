import { expect, test, vi } from "vitest";
import { Host } from "../host.ts";
import { Runner } from "./runner.ts";

function runnerOf(step) {
  const [logger, stopping] = [{ error: vi.fn() }, new AbortController()];
  const worker = { failure: "the work failed", step };
  return { logger, stopping, runner: new Runner(worker, new Host(logger), stopping.signal) };
}

test("a runner steps a lane until it has no more, and a lane that waits holds up no other", async () => {
  const steps = [];
  let release = () => {};
  const held = new Promise((resolve) => {
    release = resolve;
  });
  const { runner } = runnerOf(async (lane) => {
    steps.push(lane);
    return lane === "a" ? held : steps.length < 4;
  });
  runner.wake(["a", "b"]);
  await vi.waitFor(() => expect(steps.join("")).toBe("abbb"));

  // However often it is woken meanwhile, the lane takes one more step, and only after this one.
  runner.wake(["a"]);
  runner.wake(["a"]);
  release(false);
  await runner.idle();
  expect(steps.join("")).toBe("abbba");
});

test("a runner logs a failing step once, and again only after one has succeeded", async () => {
  const step = vi.fn();
  const { runner, logger } = runnerOf(step);
  const logged = [];
  for (const fails of [true, true, false, true]) {
    step.mockImplementation(async () => (fails ? Promise.reject(new Error("away")) : false));
    runner.wake(["a"]);
    await runner.idle();
    logged.push(logger.error.mock.calls.length);
  }
  expect([logged, logger.error.mock.lastCall[1]]).toEqual([[1, 1, 1, 2], "the work failed"]);
});

test("a runner takes no further step once the app is stopping, though there is more to do", async () => {
  const step = vi.fn(async () => {
    stopping.abort();
    return true;
  });
  const { runner, stopping } = runnerOf(step);
  runner.wake(["a"]);
  await runner.idle();
  expect(step).toHaveBeenCalledOnce();
});
