import { createReadStream, statSync } from "node:fs";
import { loadBackups, QUEUE } from "@plinth/core";
import { FACTS, withStorage } from "@plinth/runtime/internal";
import { isPlainObject, type Row, SetupError, type Table } from "@plinth/types";
import { Command } from "commander";
import { DB_FLAG } from "../app.ts";
import { describeContents, printWarning, warnOfLostUploads } from "../archives.ts";
import { counted } from "../output.ts";
import { withCounts } from "../progress.ts";

/** Counts the rows that only the old `SECRET_KEY` can read. */
class EncryptedRows {
  #authenticators = 0;
  #jobs = 0;

  note({ name }: Table, { totp, payload = null }: Row): void {
    if (name === FACTS.name && totp) this.#authenticators++;
    if (name !== QUEUE.name) return;
    if (typeof payload === "string" || (isPlainObject(payload) && payload.encrypted)) this.#jobs++;
  }

  warn(): void {
    const mend = "the old SECRET_KEY. Set it, or give it as SECRET_KEY_PREVIOUS.";
    if (this.#authenticators > 0)
      printWarning(
        `The authenticator secrets of ${counted(this.#authenticators, "user")} need ${mend}`,
      );
    if (this.#jobs > 0)
      printWarning(`Queued mail, webhooks and jobs (${this.#jobs} in all) need ${mend}`);
  }
}

async function restoreFrom(file: string, { dir, db }: { dir: string; db?: string }): Promise<void> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new SetupError(`There is no file ${file}.`);
  const { checkArchive, restore } = await loadBackups();
  const encrypted = new EncryptedRows();
  const manifest = await withCounts("Restoring", async (progress) => {
    // First, since even connecting to a store may create it.
    const checked = await checkArchive(createReadStream(file), progress);
    await withStorage(dir, db, (storage) =>
      restore(createReadStream(file), storage, {
        progress,
        onRow: (table, row) => encrypted.note(table, row),
      }),
    );
    return checked;
  });
  process.stdout.write(
    `Restored ${describeContents(manifest)} from ${manifest.created_at}, and read them back.\n` +
      "Keys are not in a backup. Without the old SECRET_KEY, everyone has to sign in again.\n",
  );
  warnOfLostUploads(manifest);
  encrypted.warn();
}

export function restoreCommand(): Command {
  return new Command("restore")
    .description("fill an app's empty stores from an archive that `plinth backup` has written")
    .argument("<file>", "the archive")
    .option("--dir <dir>", "the app's folder", ".")
    .option(...DB_FLAG)
    .action(restoreFrom);
}
