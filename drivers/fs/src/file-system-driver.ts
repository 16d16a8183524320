import { resolve } from "node:path";
import { CachedDriver } from "@plinth/driver-memory";
import {
  type Capabilities,
  INTERNAL_PREFIX,
  isBuiltInName,
  NotFoundError,
  PROJECT_COLUMN,
  SetupError,
} from "@plinth/types";
import { DataFolder } from "./data-folder.ts";

/** The options of `new FileSystemDriver`. */
export interface FileSystemOptions {
  dataDir: string;
  /** Indents the files. On by default. */
  prettyPrint?: boolean;
  /** Keeps each file's last version as `.bak`. On by default. */
  enableBackup?: boolean;
  /** Makes the library's `update` and `delete` of a missing id throw. Off by default. */
  strictMode?: boolean;
  /** Records by object name, for files that do not exist yet. */
  initialData?: Readonly<Record<string, readonly object[]>>;
}

const OPTIONS = ["dataDir", "prettyPrint", "enableBackup", "strictMode", "initialData"];

function checkOptions(options: FileSystemOptions): FileSystemOptions {
  const unknown = Object.keys(options ?? {}).find((key) => !OPTIONS.includes(key));
  if (unknown) {
    throw new SetupError(
      `FileSystemDriver has no option \`${unknown}\`. It takes ${OPTIONS.join(", ")}.`,
    );
  }
  if (typeof options?.dataDir !== "string" || options.dataDir === "") {
    throw new SetupError('FileSystemDriver needs a folder, as in { dataDir: "./data" }.');
  }
  return options;
}

/** Keeps each object's records in `<object>.json`, as an array that people can read and edit. */
export class FileSystemDriver extends CachedDriver {
  readonly capabilities: Capabilities;
  readonly description: string;
  readonly path: string;

  constructor(options: FileSystemOptions) {
    const { dataDir, prettyPrint, enableBackup, strictMode, initialData } = checkOptions(options);
    const dir = resolve(dataDir);
    super(
      new DataFolder({
        dir,
        prettyPrint: prettyPrint ?? true,
        enableBackup: enableBackup ?? true,
        initialData: initialData ?? {},
      }),
    );
    this.capabilities = {
      persistent: true,
      editable: true,
      exclusive: true,
      strict: strictMode ?? false,
    };
    this.description = `JSON files in ${dir}`;
    this.path = dir;
  }

  /** Removes every record of one object. No `on_delete` runs. */
  async clear(object: string): Promise<void> {
    if (!this.store.tables.has(object)) {
      throw new NotFoundError(`There is no object \`${object}\` in ${this.description}.`);
    }
    await this.#empty([object]);
  }

  /** Removes every record of the app's own objects. Accounts stay. */
  async clearAll(): Promise<void> {
    await this.#empty([...this.store.tables.keys()].filter(isObjectTable));
  }

  /** Makes the next use of the object read its file again. */
  invalidateCache(object: string): void {
    this.store.forget(object);
  }

  /** How many objects are held in memory. */
  getCacheSize(): number {
    return this.store.cached().filter(isObjectTable).length;
  }

  async #empty(tables: readonly string[]): Promise<void> {
    const transaction = await this.begin();
    try {
      for (const table of tables) {
        const perProject = this.store.tables.get(table)?.perProject;
        for (const row of await transaction.read({ table, columns: ["id", PROJECT_COLUMN] }))
          await transaction.delete(table, row.id, perProject && String(row[PROJECT_COLUMN]));
      }
      await transaction.commit();
    } finally {
      await transaction.rollback();
    }
  }
}

function isObjectTable(name: string): boolean {
  return !name.startsWith(INTERNAL_PREFIX) && !isBuiltInName(name);
}
