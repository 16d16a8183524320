import { rmSync } from "node:fs";
import { join } from "node:path";
import { folder } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { runCommand } from "../../../../cli/test/command.ts";
import { serveApp } from "../../../../server/test/serve.ts";
import { APP, SOON, seenBy } from "../../../test/sender.ts";

test("a dead letter holds up its own stream until it is retried or skipped, and a replay rebuilds the read model", async () => {
  const dir = folder({ ...APP, "fail-at-1": "", "fail-at-3": "" });
  const server = await serveApp({
    dir,
    datasources: {},
    logger: { info() {}, warn() {}, error() {} },
  });
  const { call } = server;
  const events = async (...args) => (await runCommand(["events", ...args, "--dir", dir])).stdout;
  const dead = async () => (await call("GET", "/api/v1/admin/dead-letters")).body.items;
  for (const [n, stream] of [
    [1, "a"],
    [2, "a"],
    [3, "b"],
    [4, "b"],
    [5, "c"],
  ])
    await call("POST", "/api/send", { n, stream });
  await vi.waitUntil(
    async () => (await dead()).length === 2 && (await seenBy(server)).length > 0,
    SOON,
  );
  expect(await seenBy(server)).toEqual([5]);
  expect(await events("list", "--dead")).toMatch(/record +Sent +"the printer is off"/);

  await call("DELETE", `/api/v1/admin/dead-letters/${(await dead())[1].id}`);
  await vi.waitUntil(async () => (await seenBy(server)).length === 2, SOON);
  rmSync(join(dir, "fail-at-1"));
  expect(await events("retry", "record")).toContain("1 dead letter");
  await vi.waitFor(async () => expect(await seenBy(server)).toEqual([5, 4, 1, 2]), SOON);

  await call("POST", "/api/data/seen", { n: 0 });
  expect(await runCommand(["events", "replay", "record", dir])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("the printer is off"),
  });
  expect(await seenBy(server)).toEqual([5, 4, 1, 2, 0]);
  rmSync(join(dir, "fail-at-3"));
  expect(await events("replay", "record")).toContain(
    "Removed 4 records that record had created, and replayed 5 events.",
  );
  expect(await seenBy(server)).toEqual([0, 1, 2, 3, 4, 5]);

  await call("POST", "/api/data/seen/bulk-update", { filters: { n: 5 }, data: { n: 6 } });
  expect((await runCommand(["events", "replay", "record", dir])).stderr).toContain(
    "in 1 of the records of `seen`",
  );
  await events("replay", "record", "--force");
  expect(await seenBy(server)).toEqual([0, 1, 2, 3, 4, 5]);
});
