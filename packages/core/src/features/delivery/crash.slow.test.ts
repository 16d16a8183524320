import { rmSync } from "node:fs";
import { join } from "node:path";
import { folder, runCli, STORES, serveCli } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { APP, SOON, seenBy } from "../../../test/sender.ts";

test.each(["fs", "better-sqlite3", "postgres"])(
  "after SIGKILL, before or during a delivery, each event takes effect once, on %s",
  async (store) => {
    const dir = folder({ ...APP, hold: "", "die-at-4": "" });
    const args = ["start", dir, "--db", await STORES[store]()];
    const numbers = [1, 2, 3, 4, 5, 6, 7, 8];
    const first = await serveCli(args);
    expect(first.output.stdout).toContain("1 command, 1 subscription");
    for (const n of numbers)
      expect((await first.call("POST", "/api/send", { n, stream: "s" })).status).toBe(200);
    expect(await seenBy(first)).toEqual([]);
    first.child.kill("SIGKILL");
    await first.ended;

    rmSync(join(dir, "hold"));
    const second = runCli([...args, "--port", "0"]);
    await second.ended;
    expect(second.child.signalCode).toBe("SIGKILL");

    rmSync(join(dir, "die-at-4"));
    const servers = await Promise.all(
      (store === "fs" ? [args] : [args, args]).map((each) => serveCli(each)),
    );
    await vi.waitUntil(async () => (await seenBy(servers[0])).includes(8), SOON);
    expect(await seenBy(servers[0])).toEqual(numbers);
  },
);
