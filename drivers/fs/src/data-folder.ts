import { existsSync, readFileSync, statSync } from "node:fs";
import { mkdir, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Backing, Changes, Loaded } from "@plinth/driver-memory";
import {
  checkStorageFormat,
  codeOf,
  decodeText,
  INTERNAL_PREFIX,
  isPlainObject,
  lineAt,
  msg,
  own,
  PlinthError,
  reasonOf,
  SetupError,
  STORAGE_FORMAT,
  type Table,
  type Text,
  UnavailableError,
} from "@plinth/types";
import { adoptRows } from "./adopt-rows.ts";
import { recover, replaceFiles } from "./atomic-write.ts";
import { type FolderLock, lockFolder } from "./lock.ts";

export interface FolderSettings {
  readonly dir: string;
  readonly prettyPrint: boolean;
  readonly enableBackup: boolean;
  readonly initialData: Readonly<Record<string, readonly object[]>>;
}

const SCHEMA = `${INTERNAL_PREFIX}schema`;

/** The files behind a `FileSystemDriver`. */
export class DataFolder implements Backing {
  readonly #settings: FolderSettings;
  /** What each file looked like when it was last read or written, to notice edits by hand. */
  readonly #stamps = new Map<string, string>();
  #lock: FolderLock | undefined;
  #needsRecovery = false;

  constructor(settings: FolderSettings) {
    this.#settings = settings;
  }

  async open(): Promise<readonly Table[]> {
    const { dir, enableBackup } = this.#settings;
    try {
      await mkdir(dir, { recursive: true, mode: 0o700 });
      this.#lock = await lockFolder(dir);
      await recover(dir, enableBackup);
      return this.#readSchema();
    } catch (error) {
      if (error instanceof PlinthError) throw error;
      throw new SetupError({
        message: `Cannot use ${dir}: ${reasonOf(error)}. Check that it is a writable folder, with room on its disk.`,
        cause: error,
      });
    }
  }

  load(table: Table): Loaded {
    this.#stamps.set(table.name, this.#stamp(table.name));
    const stored = this.#readJson(table.name);
    const initial = stored === undefined ? own(this.#settings.initialData, table.name) : undefined;
    try {
      if (stored !== undefined) return adoptRows(table, stored);
      const { rows } = adoptRows(table, JSON.parse(JSON.stringify(initial ?? [])));
      return { rows, unsaved: true };
    } catch (error) {
      if (!initial) throw this.blame(table.name, reasonOf(error));
      throw new SetupError(`initialData.${table.name} cannot be used: ${reasonOf(error)}.`);
    }
  }

  isStale(table: string): boolean {
    return this.#stamps.get(table) !== this.#stamp(table);
  }

  blame(table: string, reason: string): Error {
    const file = `${table}.json`;
    const mend = existsSync(`${this.#path(table)}.bak`)
      ? msg`Mend it, or replace it with its backup ${file}.bak.`
      : msg`Mend it; there is no backup ${file}.bak.`;
    return new UnavailableError(
      msg`The data file ${file} is damaged: ${reason}. It has not been changed. ${mend}`,
    );
  }

  async prepare(): Promise<void> {
    await this.#onDisk(() => this.#keepLock());
    if (!this.#needsRecovery) return;
    await this.#onDisk(() => recover(this.#settings.dir, this.#settings.enableBackup));
    this.#needsRecovery = false;
  }

  async save({ tables, rows, dropped }: Changes): Promise<void> {
    const contents = new Map<string, string>();
    if (tables) contents.set(`${SCHEMA}.json`, this.#format({ format: STORAGE_FORMAT, tables }));
    for (const [table, content] of rows) {
      if (this.isStale(table)) {
        throw new UnavailableError(
          msg`${table}.json was edited during this write, so nothing was stored. Try again.`,
        );
      }
      contents.set(`${table}.json`, this.#format([...content.all()]));
    }
    if (contents.size === 0) return;

    this.#needsRecovery = true;
    await this.#onDisk(() =>
      replaceFiles(this.#settings.dir, contents, this.#settings.enableBackup),
    );
    this.#needsRecovery = false;
    for (const table of rows.keys()) this.#stamps.set(table, this.#stamp(table));
    // The commit has emptied them, so one that a crash or a failure leaves behind does no harm.
    for (const path of dropped.flatMap((table) => [`${this.#path(table)}.bak`, this.#path(table)]))
      await rm(path, { force: true }).catch(() => {});
  }

  async close(): Promise<void> {
    await this.#lock?.release();
    this.#lock = undefined;
  }

  /** Takes the lock again if it is gone, so that no commit overwrites those of whoever has it now. */
  async #keepLock(): Promise<void> {
    if (this.#lock?.isHeld()) return;
    await this.close();
    this.#lock = await lockFolder(this.#settings.dir);
  }

  async #onDisk(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (cause) {
      throw new UnavailableError({ message: describeFailure(cause), cause });
    }
  }

  #readSchema(): readonly Table[] {
    const schema = this.#readJson(SCHEMA);
    if (schema === undefined) return [];
    if (!isPlainObject(schema) || !Array.isArray(schema.tables)) {
      throw this.blame(SCHEMA, "it lists no tables");
    }
    checkStorageFormat(schema.format, this.#settings.dir);
    return schema.tables as Table[];
  }

  /** Gives `undefined` for a file that is absent, or that was created empty. */
  #readJson(name: string): unknown {
    const path = this.#path(name);
    if (!existsSync(path)) return undefined;
    let text: string;
    try {
      text = decodeText(readFileSync(path));
    } catch (error) {
      throw this.blame(name, reasonOf(error));
    }
    // A backup shows that the file once held something, so its emptiness is a loss.
    if (text.trim() === "" && !existsSync(`${path}.bak`)) return undefined;
    const rounded = findRoundedNumber(text);
    if (rounded !== undefined)
      throw this.blame(
        name,
        `the number in line ${lineAt(text, rounded)} has too many digits to keep; put it in quotes`,
      );
    try {
      return JSON.parse(text);
    } catch (error) {
      throw this.blame(name, describeSyntaxError(text, error));
    }
  }

  #format(content: unknown): string {
    return `${JSON.stringify(content, null, this.#settings.prettyPrint ? 2 : 0)}\n`;
  }

  #path(name: string): string {
    return join(this.#settings.dir, `${name}.json`);
  }

  #stamp(name: string): string {
    const stats = statSync(this.#path(name), { throwIfNoEntry: false });
    return stats ? `${stats.ino}:${stats.size}:${stats.mtimeMs}` : "absent";
  }
}

function describeFailure(error: unknown): Text {
  if (error instanceof SetupError)
    return msg`Another process has taken the data folder. Stop one of the two.`;
  if (codeOf(error) === "ENOSPC") return msg`The database's disk is full. Make room on it.`;
  return msg`The data folder cannot be written. Check its disk and permissions.`;
}

/** The parser's own message can quote the file, and with it other people's records. */
function describeSyntaxError(text: string, error: unknown): string {
  // V8 gives either the position, or the text on both sides of it.
  const [, position, excerpt] =
    /at position (\d+)|, (?:\.{3})?"(.+)"(?:\.{3})? is not/s.exec(reasonOf(error)) ?? [];
  const offset = excerpt
    ? text.indexOf(excerpt) + excerpt.length / 2
    : Number(position ?? text.length);
  return `it is not valid JSON near line ${lineAt(text, offset)}`;
}

/** Where a whole number stands that reading and writing the file would change. */
function findRoundedNumber(text: string): number | undefined {
  if (!/[:,[]\s*-?\d{16}/.test(text)) return undefined;
  const tokens = [...text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|-?[\d.][\d.eE+-]*/g)];
  return tokens.find(([token]) => /^-?\d{16,}$/.test(token) && String(Number(token)) !== token)
    ?.index;
}
