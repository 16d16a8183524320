import { type FileHandle, mkdir, open, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import {
  type Column,
  type Condition,
  codeOf,
  PROJECT_COLUMN,
  reasonOf,
  type SchemaTransaction,
  type Table,
} from "@plinth/types";
import { typeOf } from "../../records/columns/columns.ts";
import { rowsOf } from "../each-project.ts";
import { Obstacle } from "../moves/obstacle.ts";

/** Never over an earlier archive. */
async function create(stem: string): Promise<[string, FileHandle]> {
  await mkdir(dirname(stem), { recursive: true, mode: 0o700 });
  for (let copy = 1; ; copy++) {
    const path = `${stem}${copy > 1 ? `.${copy}` : ""}.jsonl`;
    try {
      return [path, await open(path, "wx", 0o600)];
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
  }
}

/** The copies that `archive_location` asks for, as JSON Lines. A rollback does not need them. */
export class ArchiveFiles {
  /** Absent for a change that is only planned. */
  readonly #dir: string | undefined;
  readonly #written: string[] = [];

  constructor(dir: string | undefined) {
    this.#dir = dir;
  }

  async add(
    location: string | undefined,
    transaction: SchemaTransaction,
    table: Table,
    names: readonly string[],
    where?: Condition,
  ): Promise<void> {
    if (location === undefined || this.#dir === undefined) return;
    const isShown = (column: Column): boolean =>
      column.name === PROJECT_COLUMN ||
      (names.includes(column.name) &&
        !column.name.startsWith("_") &&
        typeOf(column) !== "password");
    const refuse = (error: unknown): never => {
      throw new Obstacle(
        `the archive cannot be written to ${location} (${codeOf(error) ?? reasonOf(error)}). Make that folder writable, with room on its disk`,
      );
    };
    const [path, file] = await create(join(this.#dir, location.replace(/\.jsonl$/, ""))).catch(
      refuse,
    );
    this.#written.push(path);
    const columns = table.columns.filter(isShown).map(({ name }) => name);
    async function* lines(): AsyncGenerator<string> {
      for await (const { row } of rowsOf(transaction, table.name, columns, where))
        yield `${JSON.stringify(row)}\n`;
    }
    await pipeline(lines(), file.createWriteStream({ flush: true })).catch((error) =>
      "syscall" in error ? refuse(error) : Promise.reject(error),
    );
  }

  /** For a change that was refused. */
  async discard(): Promise<void> {
    for (const path of this.#written) await rm(path, { force: true });
  }
}
