import { SetupError, TransactionEndedError } from "@plinth/types";
import type { Database, Session, Statement } from "../database.ts";
import type { PostgresSettings } from "./config.ts";
import { postgresCoordinator, prepareChannel } from "./coordinator.ts";
import { postgresDialect } from "./dialect.ts";
import { type Lease, Pool } from "./pool.ts";

const OLDEST_VERSION = 15;

/** Row locks do the work, and they need each statement to see the latest commit. */
const BEGIN: Statement = { sql: "begin isolation level read committed", once: true };
/** One writer's wait for a lock must not hold up the others who share the transaction. */
const BEGIN_SHARED: Statement = {
  sql: `${BEGIN.sql}; set local lock_timeout = '50ms'`,
  once: true,
};
const BEGIN_SNAPSHOT: Statement = {
  sql: "begin isolation level repeatable read read only",
  once: true,
};
const BEGINNINGS = {
  write: BEGIN,
  "shared write": BEGIN_SHARED,
  "slow write": BEGIN,
  schema: BEGIN,
  snapshot: BEGIN_SNAPSHOT,
};
const COMMIT: Statement = { sql: "commit", once: true };
const ROLLBACK: Statement = { sql: "rollback", once: true };
const LOCK_SCHEMA: Statement = {
  sql: "select pg_advisory_xact_lock(hashtext('plinth schema'), hashtext(current_schema()))",
  once: true,
};
const DESCRIBE: Statement = {
  sql: "select current_setting('server_version_num')::int / 10000, current_setting('server_encoding'), current_schema()",
  once: true,
};

const FIND_PGVECTOR: Statement = {
  sql: "select nspname from pg_extension join pg_namespace n on n.oid = extnamespace where extname = 'vector' and has_schema_privilege(n.oid, 'usage')",
  once: true,
};

function sessionOn(lease: Lease): Session {
  return {
    query: (statement, parameters) => lease.query(statement, parameters),
    async commit() {
      const { command } = await lease.run(COMMIT, []).finally(() => lease.release());
      // After a failed statement, PostgreSQL answers a commit by rolling back, with no error.
      if (command !== "COMMIT") throw new TransactionEndedError();
    },
    async rollback() {
      // A rollback would queue behind a statement that waits for a lock. Hanging up does not.
      if (lease.isBusy) return lease.release(true);
      await lease.query(ROLLBACK, []).then(
        () => lease.release(),
        () => lease.release(true),
      );
    },
  };
}

async function checkServer(pool: Pool): Promise<void> {
  const [version, encoding, schema] = (await pool.query(DESCRIBE, []))[0] ?? [];
  if (Number(version) < OLDEST_VERSION) {
    throw new SetupError(
      `Plinth needs PostgreSQL ${OLDEST_VERSION} or later, and this is ${version}.`,
    );
  }
  if (encoding !== "UTF8") {
    throw new SetupError(
      `The database's encoding is ${encoding}. Create one with ENCODING 'UTF8'.`,
    );
  }
  if (schema === null) {
    throw new SetupError("No schema on the search path exists. Create it with CREATE SCHEMA.");
  }
}

/** Reads have a pool of their own, so that writers who wait for a lock cannot starve them. */
export async function openPostgres(settings: PostgresSettings): Promise<Database> {
  const reader = new Pool(settings);
  const writer = new Pool(settings);
  const close = async (): Promise<void> =>
    void (await Promise.all([reader.close(), writer.close()]));
  let vectorSchema: string | undefined;
  try {
    await checkServer(reader);
    vectorSchema = (await reader.query(FIND_PGVECTOR, []))[0]?.[0] as string | undefined;
  } catch (error) {
    await close();
    throw error;
  }

  const database: Database = {
    dialect: postgresDialect(vectorSchema),
    reader,
    close,
    async coordinator() {
      const session = await database.begin("schema");
      const channel = await prepareChannel(session).catch(async (error) => {
        await session.rollback();
        throw error;
      });
      await session.commit();
      return postgresCoordinator(reader, settings, channel);
    },
    async begin(purpose) {
      const session = sessionOn(await writer.lease());
      try {
        await session.query(BEGINNINGS[purpose], []);
        if (purpose === "schema") await session.query(LOCK_SCHEMA, []);
      } catch (error) {
        await session.rollback();
        throw error;
      }
      return session;
    },
  };
  return database;
}
