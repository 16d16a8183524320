import {
  createReadStream,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { Plinth } from "@plinth/runtime";
import { stateOf } from "@plinth/runtime/internal";
import { loadApp } from "@plinth/schema";
import { collectLogs, folder, STORE_NAMES, STORES } from "@plinth/test-support";
import { expect, onTestFinished, test } from "vitest";
import { bucket } from "../../../../server/test/papers.ts";
import { jobsOf, operatorOf, passHours } from "../../../test/automated.ts";
import { backupStatus, cancelJobs, runJob } from "../../index.ts";
import { checkArchive } from "./check.ts";

const NOTES = { "notes.object.yml": "fields: { title: { type: text } }" };
const NIGHTLY = "0 3 * * *";

async function start(backups, database) {
  const { logs, logger } = collectLogs();
  const datasources = { default: database ?? (await STORES["better-sqlite3"]()) };
  const app = new Plinth({ dir: folder(NOTES), logger, config: { backups }, datasources });
  await app.init();
  onTestFinished(() => app.close());
  return {
    app,
    logs,
    nextDay: () => passHours(app, 24),
    status: () => backupStatus(operatorOf(app)),
  };
}

const archivesIn = (dir) =>
  [
    ...new Set(
      readdirSync(dir, { recursive: true }).flatMap(
        (path) => /plinth-.*\.tar\.gz/.exec(path) ?? [],
      ),
    ),
  ].sort();

test.each(STORE_NAMES.filter((name) => name !== "memory"))(
  "scheduled backups of %s keep the newest, and remove no file of another's",
  async (store) => {
    const foreign = "plinth-20000101T030000Z-00000000.tar.gz";
    const to = folder({ [foreign]: "another app's" });
    const { app, nextDay } = await start({ schedule: NIGHTLY, keep: 2, to }, await STORES[store]());
    const made = [];
    for (let day = 0; day < 4; day++) {
      await nextDay();
      made.push(archivesIn(to).at(-1));
    }
    expect(readdirSync(to).sort()).toEqual([foreign, made[2], made[3]]);
    await checkArchive(createReadStream(join(to, made[3])), () => {});
    expect(await jobsOf(app)).toMatchObject([
      { status: "scheduled", last_result: { status: "ok" } },
    ]);
  },
);

test("scheduled backups go to a bucket, and old ones are removed from it", async () => {
  const dir = folder();
  const { nextDay, status } = await start({ schedule: NIGHTLY, keep: 1, to: await bucket(dir) });
  await nextDay();
  const first = archivesIn(dir);
  await nextDay();
  expect([first.length, archivesIn(dir).length]).toEqual([1, 1]);
  expect(archivesIn(dir)).not.toEqual(first);
  expect(await status()).toMatchObject({ isFailing: false });
});

test("a scheduled backup that fails removes nothing, shows, and is tried again", async () => {
  const to = join(folder(), "backups");
  const { app, logs, nextDay, status } = await start({ schedule: NIGHTLY, keep: 1, to });
  await nextDay();
  const [first, { lastMadeAt }] = [archivesIn(to), await status()];
  renameSync(to, `${to}-away`);
  writeFileSync(to, "in the way");
  await nextDay();
  expect(await status()).toEqual({ isFailing: true, lastMadeAt });
  expect(JSON.stringify(logs)).toContain("the backup has failed");
  expect(await jobsOf(app, { name: "plinth:backup" })).toMatchObject([
    { last_result: { status: "failed", error: expect.stringContaining(to) } },
  ]);

  rmSync(to);
  renameSync(`${to}-away`, to);
  expect(archivesIn(to)).toEqual(first);
  await passHours(app, 0.1);
  expect(await status()).toMatchObject({ isFailing: false });
  expect(archivesIn(to)).not.toContain(first[0]);
});

test("an old backup that cannot be removed shows as a failure, and adds no archive", async () => {
  const to = folder();
  const { app, nextDay, status } = await start({ schedule: NIGHTLY, keep: 1, to });
  await nextDay();
  const first = join(to, archivesIn(to)[0]);
  rmSync(first);
  mkdirSync(first);
  await nextDay();
  expect(await status()).toMatchObject({ isFailing: true });
  expect(await jobsOf(app)).toMatchObject([{ attempts: 0 }]);
  expect(archivesIn(to)).toHaveLength(2);
});

test("the operator can run a backup now or skip one, and the schedule follows the config", async () => {
  const [to, database] = [folder(), await STORES["better-sqlite3"]()];
  const { app } = await start({ schedule: NIGHTLY, to }, database);
  await runJob(operatorOf(app), "plinth:backup");
  await stateOf(app).app.settle();
  expect(archivesIn(to)).toHaveLength(1);
  const [{ id, due_at: due }] = await jobsOf(app);
  await cancelJobs(operatorOf(app), id);
  expect(Date.parse((await jobsOf(app))[0].due_at) - Date.parse(due)).toBe(86_400_000);
  await app.close();

  const changed = await start({ schedule: "30 4 * * *", to }, database);
  expect(await jobsOf(changed.app)).toMatchObject([{ due_at: expect.stringContaining("T04:30") }]);
  await changed.app.close();
  expect(await jobsOf((await start(undefined, database)).app)).toEqual([]);
});

test("an app in memory makes no scheduled backup", async () => {
  const to = folder();
  await (await start({ schedule: NIGHTLY, to }, "memory:")).nextDay();
  expect(readdirSync(to)).toEqual([]);
});

test.each([
  ["backups:\n  schedule: nightly\n  to: b", 2, "not a cron line"],
  ["backups:\n  schedule: 0 3 * * *\n  keep: 0\n  to: b", 3, "1"],
  ["backups:\n  to: b", 2, "needs a `schedule`"],
  ["backups:\n  schedule: 0 3 * * *", 2, "needs `to`"],
  ["backups:\n  schedule: 0 3 * * *\n  to: { bucket: b }", 3, "`backups.to` takes either"],
  ["static: public\nbackups:\n  schedule: 0 3 * * *\n  to: public/b", 4, "inside `static`"],
])("the config %j is refused at line %i", (config, line, words) => {
  const dir = folder({ ...NOTES, "plinth.config.yml": config, "public/index.html": "" });
  expect(loadApp({ dir }).diagnostics).toMatchObject([
    { severity: "error", line, message: expect.stringContaining(words) },
  ]);
});

test("a mistake in `backups` does not show a line that holds the bucket's key", () => {
  const config = "backups: { schedule: never, to: { bucket: b, secret_access_key: hush } }";
  const { diagnostics } = loadApp({ dir: folder({ ...NOTES, "plinth.config.yml": config }) });
  expect(diagnostics).toMatchObject([{ line: 1 }]);
  expect(JSON.stringify(diagnostics)).not.toContain("hush");
});
