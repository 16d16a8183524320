import { buffer } from "node:stream/consumers";
import { type Row, type SchemaTransaction, SetupError, type Table } from "@plinth/types";
import { Spool } from "../files/spool.ts";
import { beginFilling, type Fingerprint, fillTable, type Progress } from "../transfer/copy.ts";
import { ArchiveReader, damaged } from "./archive-reader.ts";
import { folderOf, type Header, type Storage, UPLOADS } from "./format.ts";
import { RestoredUploads } from "./uploads.ts";

/** The names of tables and uploads may become those of files. */
const LEAVES_FOLDER = /^\.|^$|[/\\]/;

export interface RestoreListener {
  readonly progress: Progress;
  onRow(table: Table, row: Row): void;
}

/** One archive on its way into empty stores. */
class Restore {
  readonly #archive: ArchiveReader;
  readonly #storage: Storage;
  readonly #listener: RestoreListener;
  readonly #uploads: RestoredUploads;
  readonly #targets = new Map<Header["datasources"][number], SchemaTransaction>();
  readonly #filled = new Map<string, Fingerprint>();

  constructor(archive: ArchiveReader, storage: Storage, listener: RestoreListener) {
    this.#archive = archive;
    this.#storage = storage;
    this.#listener = listener;
    this.#uploads = new RestoredUploads(storage.files);
  }

  async run(): Promise<void> {
    try {
      await this.#begin(await this.#archive.header());
      await this.#fillTables();
      await this.#putUploads();
      await this.#compareWithSummary();
      for (const target of this.#targets.values()) await target.commit();
    } catch (error) {
      for (const target of this.#targets.values()) await target.rollback();
      await this.#uploads.undo();
      throw error;
    }
  }

  async #begin({ datasources }: Header): Promise<void> {
    for (const datasource of datasources) {
      const driver = this.#storage.drivers.get(datasource.name);
      if (!driver)
        throw new SetupError(
          `The archive has a datasource \`${datasource.name}\`, and the app has none. Add it to the config.`,
        );
      this.#targets.set(datasource, await beginFilling(driver));
    }
  }

  async #fillTables(): Promise<void> {
    for (const [{ name, tables }, target] of this.#targets) {
      for (const table of tables) {
        if (LEAVES_FOLDER.test(table.name)) throw damaged(`a table is named ${table.name}`);
        const folder = folderOf(name, table);
        const rows = this.#rowsIn(folder, table);
        this.#filled.set(folder, await fillTable(target, table, rows, this.#listener.progress));
      }
    }
  }

  async *#rowsIn(folder: string, table: Table): AsyncGenerator<Row> {
    for await (const { bytes } of this.#archive.entriesIn(folder)) {
      for (const line of (await buffer(bytes)).toString().trimEnd().split("\n")) {
        const row: Row = JSON.parse(line);
        this.#listener.onRow(table, row);
        yield row;
      }
    }
  }

  async #putUploads(): Promise<void> {
    for await (const { name, bytes } of this.#archive.entriesIn(UPLOADS)) {
      const id = name.slice(UPLOADS.length);
      if (LEAVES_FOLDER.test(id)) throw damaged(`an upload is named ${id}`);
      const content = await Spool.of(bytes);
      await this.#uploads.put(id, content).finally(() => content.close());
      this.#listener.progress("upload");
    }
  }

  async #compareWithSummary(): Promise<void> {
    const { tables, uploads } = await this.#archive.summary();
    for (const [folder, stated] of Object.entries(tables))
      if (!this.#filled.get(folder)?.equals(stated)) throw damaged(`${folder} has other rows`);
    if (uploads !== this.#uploads.count) throw damaged("it has another number of uploads");
  }
}

/** Fills empty stores from an archive, and reads everything back. If it throws, they are still empty. */
export async function restore(
  bytes: AsyncIterable<Uint8Array>,
  storage: Storage,
  listener: RestoreListener,
): Promise<void> {
  const archive = new ArchiveReader(bytes);
  await new Restore(archive, storage, listener).run().finally(() => archive.close());
}
