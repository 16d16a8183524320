import { SetupError } from "@plinth/types";
import type { Database } from "./database.ts";
import { postgresFromKnex, postgresFromUrl } from "./postgres/config.ts";
import { sqliteFromKnex, sqliteFromUrl } from "./sqlite/config.ts";

/** The part of a knex config that `SqlDriver` applies. */
export interface KnexConfig {
  client: string;
  /** For SQLite, `{filename}`. For PostgreSQL, a URL or the settings of a `pg` client. */
  connection: string | { readonly [setting: string]: unknown };
  /** PostgreSQL only: the size of each of the two pools, one for reads and one for writes. */
  pool?: { min?: number; max?: number };
  /** PostgreSQL only. Tables are made in the first schema. */
  searchPath?: string | readonly string[];
  /** PostgreSQL only. `false` turns named statements off, for PgBouncer. */
  prepared?: boolean;
  /** Knex asks for this on SQLite. Plinth always stores an unset value as null. */
  useNullAsDefault?: boolean;
}

/** A database that is ready to be opened. Its client library is loaded only then. */
export interface Target {
  readonly description: string;
  readonly hasRowLocks?: boolean;
  readonly path?: string;
  open(): Promise<Database>;
}

const SQLITE_KEYS = ["client", "connection", "useNullAsDefault"];
const POSTGRES_KEYS = [...SQLITE_KEYS, "pool", "searchPath", "prepared"];

function refuseOtherDatabase(name: string): never {
  throw new SetupError(`SqlDriver runs on SQLite and PostgreSQL, not on \`${name}\`.`);
}

function checkKeys(config: KnexConfig, known: readonly string[]): KnexConfig {
  const unknown = Object.keys(config).find((key) => !known.includes(key));
  if (!unknown) return config;
  throw new SetupError(
    `SqlDriver does not apply \`${unknown}\` with the client ${config.client}. Remove it; the keys are ${known.join(", ")}.`,
  );
}

export function readTarget(config: string | KnexConfig): Target {
  if (typeof config === "string") {
    const scheme = config.split(":", 1)[0]?.toLowerCase() ?? "";
    if (scheme === "sqlite") return sqliteFromUrl(config);
    if (scheme === "postgres" || scheme === "postgresql") return postgresFromUrl(config);
    return refuseOtherDatabase(scheme);
  }
  if (["better-sqlite3", "sqlite3", "sqlite"].includes(config?.client)) {
    return sqliteFromKnex(checkKeys(config, SQLITE_KEYS));
  }
  if (["pg", "postgres", "postgresql"].includes(config?.client)) {
    return postgresFromKnex(checkKeys(config, POSTGRES_KEYS));
  }
  return refuseOtherDatabase(String(config?.client));
}
