import { existsSync } from "node:fs";
import { join } from "node:path";
import { folder } from "@plinth/test-support";
import { expect, onTestFinished, test, vi } from "vitest";
import { withNewFiles } from "./new-files.ts";

test.each(["SIGINT", "SIGTERM", "SIGHUP"] as const)("%s removes the new files", async (signal) => {
  const kill = vi.spyOn(process, "kill").mockReturnValue(true);
  onTestFinished(() => kill.mockRestore());
  const dir = join(folder(), "app");
  await withNewFiles(dir, new Map([[join(dir, "a.yml"), ""]]), async () => {
    process.listeners(signal).at(-1)?.(signal);
  });
  expect([existsSync(dir), kill.mock.calls]).toEqual([false, [[process.pid, signal]]]);
});
