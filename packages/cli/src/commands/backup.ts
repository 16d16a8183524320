import { createReadStream, existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { loadBackups } from "@plinth/core";
import { withStorage } from "@plinth/runtime/internal";
import { SetupError } from "@plinth/types";
import { Command } from "commander";
import { DB_FLAG } from "../app.ts";
import { describeContents, warnOfLostUploads } from "../archives.ts";
import { withCounts } from "../progress.ts";

interface BackupOptions {
  readonly output: string;
  readonly dir: string;
  readonly db?: string;
}

const GZIP_START = Buffer.from([0x1f, 0x8b]);

/** An archive takes the place of the file that has its name, so a slip in `-o` could cost a key or an object file. */
async function requireReplaceable(output: string): Promise<void> {
  if (output === "-")
    throw new SetupError(
      "An archive is read back, so it needs a file. Give -o a name such as backup.tar.gz.",
    );
  const found = statSync(output, { throwIfNoEntry: false });
  if (found?.isFile() === false)
    throw new SetupError(`${output} is not a file. Give -o a name such as backup.tar.gz.`);
  if (!found?.size) return;
  const start = await buffer(createReadStream(output, { end: GZIP_START.length - 1 }));
  if (!start.equals(GZIP_START))
    throw new SetupError(
      `${output} is there already, and is no archive. Give -o another name, or remove it.`,
    );
}

async function backup(
  folder: string | undefined,
  { output, dir, db }: BackupOptions,
): Promise<void> {
  const file = resolve(output);
  await requireReplaceable(output);
  const { backUp, saveToFile } = await loadBackups();
  const saved = await withStorage(folder ?? dir, db, async (storage) => {
    for (const driver of storage.drivers.values()) {
      if (driver.path === file) throw new SetupError(`${output} is the database itself.`);
      if (driver.path !== undefined && !existsSync(driver.path))
        throw new SetupError(`There is no ${driver.path}, so there is nothing to back up.`);
      await driver.connect();
    }
    return withCounts("Backing up", (progress) => backUp(storage, saveToFile(file), progress));
  });
  warnOfLostUploads(saved);
  process.stdout.write(
    `Backed up ${describeContents(saved)} to ${output}, and read them back.\n` +
      "Keys are left out. Keep SECRET_KEY and OPERATOR_KEY, or .plinth/*.key, somewhere safe.\n",
  );
}

export function backupCommand(): Command {
  return new Command("backup")
    .description("write one archive of an app's records, accounts and uploads, while it runs")
    .argument("[dir]", "the app's folder, in place of --dir")
    .requiredOption("-o, --output <file>", "the archive, such as backup.tar.gz")
    .option("--dir <dir>", "the app's folder", ".")
    .option(...DB_FLAG)
    .action(backup);
}
