import { statSync } from "node:fs";
import { open } from "node:fs/promises";
import type { ImportOptions } from "@plinth/core/transfer";
import { codeOf, type Limits, PlinthError, reasonOf, SetupError } from "@plinth/types";
import { isFolder } from "../../app.ts";
import { type Database, sourceOf } from "./database.ts";
import { filesIn, openDataFile } from "./files.ts";
import type { Source } from "./table.ts";

export interface Reading {
  readonly options: ImportOptions;
  /** The words that stand for an unset value. */
  readonly nulls: readonly string[];
  readonly limits: Limits;
}

const SQLITE_SIGNATURE = "SQLite format 3\0";

/** The URL of a database server, if that is what the argument is. */
export function serverIn(given: string): URL | undefined {
  const [, scheme] = /^([a-z][\w+.-]+):\/\//i.exec(given) ?? [];
  if (scheme === undefined || scheme === "sqlite") return undefined;
  if (!/^(postgres(ql)?|mysql|mariadb)$/.test(scheme))
    throw new SetupError(
      `Plinth cannot read ${scheme}://. Give a file, a folder, or a postgres:// or mysql:// URL.`,
    );
  if (URL.canParse(given)) return new URL(given);
  throw new SetupError(
    `The URL must look like ${scheme}://user:password@host/name. Percent-encode any special character in the password.`,
  );
}

export function pathIn(given: string): string {
  return given.replace(/^sqlite:(\/\/)?/, "");
}

async function isSqlite(path: string): Promise<boolean> {
  const file = await open(path);
  const { buffer } = await file
    .read(Buffer.alloc(SQLITE_SIGNATURE.length))
    .finally(() => file.close());
  return buffer.toString("latin1") === SQLITE_SIGNATURE;
}

async function connect(url: URL): Promise<Database> {
  if (url.protocol.startsWith("postgres")) return (await import("./postgres.ts")).openPostgres(url);
  return (await import("./mysql.ts")).openMysql(url);
}

async function openPath(path: string, { options, nulls, limits }: Reading): Promise<Source> {
  if (!statSync(path).isFile())
    throw new SetupError(`${path} is not a file. Save it as one, since it is read several times.`);
  if (!(await isSqlite(path))) return openDataFile(path, options, nulls, limits);
  return sourceOf(await (await import("./sqlite.ts")).openSqlite(path));
}

/** Opens what one argument names. A folder gives a source for each of its files. */
export async function* openSources(given: string, reading: Reading): AsyncGenerator<Source> {
  const [url, path] = [serverIn(given), pathIn(given)];
  try {
    if (url) return yield sourceOf(await connect(url));
    if (!isFolder(path)) return yield await openPath(path, reading);
    const { paths, others } = filesIn(path);
    yield { tables: [], leftBehind: others, close: async () => {} };
    for (const each of paths) yield await openPath(each, reading);
  } catch (error) {
    if (error instanceof PlinthError) throw error;
    // The URL itself may hold a password.
    const [place, mend] = url
      ? [url.host + url.pathname, "Check the URL, and that the server is up."]
      : [path, "Check the path."];
    throw new SetupError(`Cannot read ${place} (${reasonOf(error) || codeOf(error)}). ${mend}`);
  }
}
