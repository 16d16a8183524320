import {
  type Row,
  type SchemaTransaction,
  SetupError,
  STORAGE_FORMAT,
  type Table,
} from "@plinth/types";
import { FILES, readUpload, type Upload } from "../../records/attachments/table.ts";
import { Fingerprint, type Progress, scan } from "../transfer/copy.ts";
import { ArchiveWriter } from "./archive-writer.ts";
import type { Save, Saved } from "./destinations.ts";
import { FORMAT, folderOf, HEADER, type Header, type Storage, UPLOADS } from "./format.ts";
import { fetchUpload } from "./uploads.ts";

/** A tar entry states its size first, so rows are held until they make about this many characters. */
const PART_LENGTH = 1_000_000;
const ATTEMPTS = 3;

type HeldUpload = Pick<Upload, "id" | "size"> & { readonly datasource: string };

/** The app has removed an upload that a record still held when the rows were read. */
class UploadRemoved extends SetupError {}

/** One attempt at writing all that an app has stored into an archive. */
class Backup {
  readonly archive: ArchiveWriter = new ArchiveWriter();
  readonly #storage: Storage;
  readonly #progress: Progress;
  readonly #tables: Record<string, { rows: number; checksum: string }> = {};
  readonly #held: HeldUpload[] = [];
  readonly #lost: string[] = [];

  constructor(storage: Storage, progress: Progress) {
    this.#storage = storage;
    this.#progress = progress;
  }

  async write(): Promise<void> {
    await this.#writeStores();
    for (const upload of this.#held) await this.#writeUpload(upload);
    const uploads = this.#held.length - this.#lost.length;
    await this.archive.finish({ tables: this.#tables, uploads, lost_uploads: this.#lost });
  }

  /** All snapshots begin before any is read, so that they are close in time. */
  async #writeStores(): Promise<void> {
    const snapshots = new Map<string, SchemaTransaction>();
    try {
      for (const [name, driver] of this.#storage.drivers) {
        const snapshot = await driver.beginSchemaChange({ readOnly: true });
        snapshots.set(name, snapshot);
        if (snapshot.tables.size === 0)
          throw new SetupError(
            `There is no Plinth app in ${driver.description}. Start the app on it once.`,
          );
      }
      await this.archive.addText(HEADER, JSON.stringify(headerOf(snapshots)));
      for (const [datasource, snapshot] of snapshots) {
        for (const table of snapshot.tables.values()) {
          const rows = scan(snapshot, table);
          const kept = table.name === FILES.name ? this.#keepHeld(datasource, rows) : rows;
          await this.#writeTable(folderOf(datasource, table), table, kept);
        }
      }
    } finally {
      for (const snapshot of snapshots.values()) await snapshot.rollback();
    }
  }

  /** Leaves out the uploads that are in no record, and the thumbnails, which are made again. */
  async *#keepHeld(datasource: string, rows: AsyncIterable<Row>): AsyncGenerator<Row> {
    for await (const row of rows) {
      const { id, size, object, record } = row as Upload;
      if (object === null || record === null) continue;
      this.#held.push({ id, size, datasource });
      yield row.thumbnails ? { ...row, thumbnails: null } : row;
    }
  }

  async #writeTable(folder: string, table: Table, rows: AsyncIterable<Row>): Promise<void> {
    const fingerprint = new Fingerprint();
    let [part, parts] = ["", 0];
    const flush = (): Promise<void> =>
      this.archive.addText(`${folder}${String(++parts).padStart(6, "0")}.jsonl`, part);
    for await (const row of rows) {
      fingerprint.add(table, row);
      this.#progress("row");
      part += `${JSON.stringify(row)}\n`;
      if (part.length < PART_LENGTH) continue;
      await flush();
      part = "";
    }
    if (part !== "") await flush();
    this.#tables[folder] = { rows: fingerprint.rows, checksum: fingerprint.checksum };
  }

  async #writeUpload({ id, size, datasource }: HeldUpload): Promise<void> {
    const content = await fetchUpload(this.#storage.files, id, size);
    if (content) {
      await this.archive.add(UPLOADS + id, content).finally(() => content.close());
      return this.#progress("upload");
    }
    const driver = this.#storage.drivers.get(datasource);
    const current = driver && (await readUpload(driver, id));
    if (!current?.object)
      throw new UploadRemoved("Uploads kept being removed while the backup was made. Try again.");
    this.#lost.push(id);
  }
}

function headerOf(snapshots: ReadonlyMap<string, SchemaTransaction>): Header {
  return {
    format: FORMAT,
    storage_format: STORAGE_FORMAT,
    created_at: new Date().toISOString(),
    datasources: [...snapshots].map(([name, { tables }]) => ({
      name,
      tables: [...tables.values()],
    })),
  };
}

async function attemptBackup(storage: Storage, save: Save, progress: Progress): Promise<Saved> {
  const backup = new Backup(storage, progress);
  const { archive } = backup;
  const writing = backup.write().catch((error) => archive.abort(error));
  try {
    return await save(archive.bytes, progress);
  } finally {
    archive.abort(new Error("The archive is no longer read."));
    await writing;
  }
}

/** Saves an archive of open stores, each as it stands at one moment, with the uploads that their records hold. */
export async function backUp(storage: Storage, save: Save, progress: Progress): Promise<Saved> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await attemptBackup(storage, save, progress);
    } catch (error) {
      if (!(error instanceof UploadRemoved) || attempt === ATTEMPTS) throw error;
    }
  }
}
