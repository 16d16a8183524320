import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folder, OPERATOR_KEY, STORES, serveCli } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { SOON } from "../../../test/automated.ts";

const appWith = (backups) =>
  folder({
    "notes.object.yml": "fields: { title: { type: text } }",
    "plinth.config.yml": JSON.stringify({ backups }),
  });

test.each(["better-sqlite3", "postgres"])(
  "two processes on %s make one backup for each time of the schedule",
  async (store) => {
    const to = folder();
    const args = [
      "start",
      appWith({ schedule: "*/2 * * * * *", to }),
      "--db",
      await STORES[store](),
    ];
    await Promise.all([serveCli(args), serveCli(args)]);
    const earlier = readdirSync(to).length;
    const archives = () => readdirSync(to).filter((name) => name.endsWith(".tar.gz"));
    await vi.waitUntil(() => archives().length >= earlier + 3, SOON);
    const times = archives().map((name) => Math.floor(Number(/T(\d{6})Z/.exec(name)[1]) / 2));
    expect(new Set(times).size).toBe(times.length);
  },
);

test("a scheduled backup that fails shows in the metrics", async () => {
  const dir = appWith({ schedule: "* * * * * *", to: "taken" });
  writeFileSync(join(dir, "taken"), "");
  const { url } = await serveCli(["start", dir]);
  await vi.waitFor(async () => {
    const response = await fetch(`${url}/metrics`, { headers: { "x-operator-key": OPERATOR_KEY } });
    const text = await response.text();
    expect(text).toContain("\nplinth_backup_failing 1\n");
    expect(text).toContain("\nplinth_backup_last_success_timestamp_seconds 0\n");
  }, SOON);
});
