import { resolve } from "node:path";
import { SetupError } from "@plinth/types";
import type { KnexConfig, Target } from "../target.ts";
import { IN_MEMORY, type SqliteClient } from "./client.ts";

function target(filename: unknown, client: SqliteClient): Target {
  if (typeof filename !== "string" || filename === "") {
    throw new SetupError(
      "SQLite needs a file, as in sqlite:./data.db or { connection: { filename } }.",
    );
  }
  const path = filename === IN_MEMORY ? filename : resolve(filename);
  return {
    description: `SQLite at ${path}`,
    path: path === IN_MEMORY ? undefined : path,
    open: async () => (await import("./database.ts")).openSqlite(path, client),
  };
}

export function sqliteFromUrl(url: string): Target {
  const [filename, query] = url.replace(/^sqlite:(\/\/)?/i, "").split("?");
  let client: SqliteClient = "better-sqlite3";
  for (const [name, value] of new URLSearchParams(query)) {
    if (name !== "client" || (value !== "sqlite3" && value !== "better-sqlite3")) {
      throw new SetupError(
        `A sqlite: URL takes only ?client=sqlite3 or ?client=better-sqlite3, not ${name}=${value}.`,
      );
    }
    client = value;
  }
  return target(filename, client);
}

export function sqliteFromKnex({ client, connection }: KnexConfig): Target {
  const { filename, ...others } =
    typeof connection === "string" ? { filename: connection } : { ...connection };
  const [other] = Object.keys(others);
  if (other)
    throw new SetupError(`SqlDriver does not apply \`connection.${other}\` on SQLite. Remove it.`);
  return target(filename, client === "better-sqlite3" ? client : "sqlite3");
}
