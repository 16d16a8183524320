/** How to reach a PostgreSQL server, whether a URL or a knex config said it. */
export interface PostgresSettings {
  /** For `pg`. */
  readonly connection: Readonly<Record<string, unknown>>;
  /** What differs for the one connection that listens. */
  readonly listener?: { readonly connectionString: string };
  readonly prepared: boolean;
  readonly searchPath: readonly string[];
  /** How long a statement may go unanswered. Without it, a frozen server or proxy would hold a connection for ever. */
  readonly timeoutMs: number;
  /** Whether that was asked for, and is not the default. */
  readonly isTimeoutGiven: boolean;
}
