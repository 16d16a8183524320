import { afterAll, expect, test, vi } from "vitest";
import { GroupCommit } from "./index.ts";

function recordingQueue({ failCommit = false } = {}) {
  const log = [];
  const scope = (name, fails) => ({
    async commit() {
      if (fails) throw new Error("disk full");
      log.push(`commit ${name}`);
    },
    rollback: async () => void log.push(`rollback ${name}`),
  });
  const queue = new GroupCommit({
    begin: async () => scope("all", failCommit),
    savepoint: async () => scope("one"),
  });
  const write = async (end = "commit", alone = false) => {
    await (await queue.turn(alone))[end]();
    log.push("answered");
  };
  return { queue, log, write };
}

// With the clock stopped, a slow machine cannot cut a batch short.
vi.useFakeTimers({ toFake: ["performance"] });
afterAll(() => vi.useRealTimers());

test("writers that wait together share a commit, and none is answered before it", async () => {
  const { log, write } = recordingQueue();
  await Promise.all([write(), write("rollback"), write()]);
  expect(log).toEqual([
    "commit one",
    "rollback one",
    "commit one",
    "commit all",
    "answered",
    "answered",
    "answered",
  ]);
});

test("a slow writer has a commit to itself", async () => {
  const { log, write } = recordingQueue();
  await Promise.all([write(), write("commit", true), write()]);
  expect(log.filter((entry) => entry === "commit all")).toHaveLength(3);
});

test("a commit that fails fails every writer in it", async () => {
  const { log, write } = recordingQueue({ failCommit: true });
  const results = await Promise.allSettled([write(), write()]);
  expect(results.map(({ reason }) => reason.message)).toEqual(["disk full", "disk full"]);
  expect(log.at(-1)).toBe("rollback all");
});

test("closing waits for the writers in the queue, and refuses others", async () => {
  const { queue, log, write } = recordingQueue();
  const waiting = write();
  await queue.close();
  expect(log).toContain("commit all");
  await expect(write()).rejects.toThrow("closed");
  await waiting;
});
