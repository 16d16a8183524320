import type { Database } from "./database.ts";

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
