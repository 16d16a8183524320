import { type Asker, SetupError, type Stop, TransactionEndedError } from "@plinth/types";
import type { Database, Purpose, TransactionConnection } from "../database.ts";
import type { Statement } from "../statement.ts";
import { postgresAnalyser } from "./analyser.ts";
import { postgresCoordinator, prepareChannel } from "./coordinator.ts";
import { postgresDialect } from "./dialect.ts";
import { DiskWatch } from "./disk.ts";
import type { Lease } from "./lease.ts";
import { Pool } from "./pool.ts";
import type { Account } from "./privileges.ts";
import { stopForRead, stopForTurn } from "./read-limit.ts";
import { schemaConnection } from "./schema-connection.ts";
import type { PostgresSettings } from "./settings.ts";

const OLDEST_VERSION = 15;

/** Row locks do the work, and they need each statement to see the latest commit. */
const BEGIN = "begin isolation level read committed";
const SNAPSHOT = "begin isolation level repeatable read read only";
const BEGINNINGS: Readonly<Record<Purpose, string>> = {
  write: BEGIN,
  // One writer's wait for a lock must not hold up the others who share the transaction.
  "shared write": `${BEGIN}; set local lock_timeout = '50ms'`,
  "slow write": BEGIN,
  schema: BEGIN,
  reads: SNAPSHOT,
  snapshot: SNAPSHOT,
};
/** A process that still runs gets to end its own transaction first, with a better message. */
const GRACE_MS = 1_000;
/** The most that PostgreSQL and a timer can count. */
const LONGEST_MS = 2 ** 31 - 1;

const COMMIT: Statement = { sql: "commit", once: true };
const ROLLBACK: Statement = { sql: "rollback", once: true };
const LOCK_SCHEMA: Statement = {
  sql: "select pg_advisory_xact_lock(hashtext('plinth schema'), hashtext(current_schema()))",
  once: true,
};
const DESCRIBE: Statement = {
  sql: "select current_setting('server_version_num')::int / 10000, current_setting('server_encoding'), quote_ident(current_schema()), quote_ident(current_user)",
  once: true,
};

const FIND_PGVECTOR: Statement = {
  sql: "select nspname from pg_extension join pg_namespace n on n.oid = extnamespace where extname = 'vector' and has_schema_privilege(n.oid, 'usage')",
  once: true,
};

function transactionOn(
  lease: Lease,
  disk: DiskWatch,
  stopOfRead: () => Stop | undefined,
): TransactionConnection {
  return {
    query(statement, parameters, meter) {
      // A wait for a lock is part of the write, and has the transaction's limit.
      const stop = statement.mayRunLong && !statement.locks ? stopOfRead() : undefined;
      return disk.watch(lease.query(statement, parameters, meter, stop));
    },
    async commit() {
      const { command } = await disk.watch(lease.run(COMMIT, [])).finally(() => lease.release());
      // After a failed statement, PostgreSQL answers a commit by rolling back, with no error.
      if (command !== "COMMIT") throw new TransactionEndedError();
    },
    async rollback() {
      // A rollback would queue behind a statement that waits for a lock. Hanging up does not.
      if (lease.isBusy || lease.isLost) return lease.release(true);
      await lease.query(ROLLBACK, []).then(
        () => lease.release(),
        () => lease.release(true),
      );
    },
  };
}

/** The server ends a transaction whose process has stalled, so that its locks do not stall the others. */
async function begin(lease: Lease, purpose: Purpose, limitMs = lease.timeoutMs): Promise<void> {
  const isEndless = purpose === "schema" || purpose === "snapshot";
  const idleMs = isEndless ? 0 : Math.min(Math.ceil(limitMs) + GRACE_MS, LONGEST_MS);
  const sql = `${BEGINNINGS[purpose]}; set local idle_in_transaction_session_timeout = ${idleMs}`;
  await lease.run({ sql, once: true }, []);
  lease.timeoutMs = isEndless ? 0 : Math.max(lease.timeoutMs, idleMs);
  if (purpose === "schema") await lease.run(LOCK_SCHEMA, []);
}

async function checkServer(pool: Pool): Promise<Account> {
  const [version, encoding, schema, role] = (await pool.query(DESCRIBE, []))[0] ?? [];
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
    throw new SetupError(
      `No schema on the search path exists that the role ${role} may use. Create it with CREATE SCHEMA, or run \`GRANT USAGE, CREATE ON SCHEMA … TO ${role}\`.`,
    );
  }
  return { role: String(role), schema: String(schema) };
}

/** Reads have a pool of their own, so that writers who wait for a lock cannot starve them. */
export async function openPostgres(settings: PostgresSettings): Promise<Database> {
  const reader = new Pool(settings);
  const writer = new Pool(settings);
  [reader.sibling, writer.sibling] = [writer, reader];
  const close = async (): Promise<void> =>
    void (await Promise.all([reader.close(), writer.close()]));
  let account: Account;
  let vectorSchema: string | undefined;
  try {
    account = await checkServer(reader);
    vectorSchema = (await reader.query(FIND_PGVECTOR, []))[0]?.[0] as string | undefined;
  } catch (error) {
    await close();
    throw error;
  }

  const disk = new DiskWatch(() => database.begin("write"));
  const dialect = postgresDialect(vectorSchema);

  function leaseFor(purpose: Purpose, asker: Asker | undefined): Promise<Lease> {
    if (asker && purpose === "reads")
      return reader.leaseInTurn(asker.key, stopForRead(asker, settings));
    // A program may begin one transaction inside another, and so needs the whole pool.
    return asker?.key === undefined
      ? writer.lease()
      : writer.leaseInTurn(asker.key, stopForTurn(settings));
  }

  const database: Database = {
    dialect,
    reader,
    analyser: postgresAnalyser(reader, dialect),
    close,
    checkDisk: () => disk.check(),
    async coordinator() {
      const connection = await database.begin("schema");
      const channel = await prepareChannel(connection).catch(async (error) => {
        await connection.rollback();
        throw error;
      });
      await connection.commit();
      // Writers may have to read before they can finish, so they must not get the last connection.
      reader.keepOne();
      return postgresCoordinator(reader, settings, channel);
    },
    async begin(purpose, { limitMs, asker } = {}) {
      const lease = await leaseFor(purpose, asker);
      try {
        await begin(lease, purpose, limitMs);
      } catch (error) {
        lease.release(true);
        throw error;
      }
      const connection = transactionOn(lease, disk, () => asker && stopForRead(asker, settings));
      return purpose === "schema" ? schemaConnection(connection, reader, account) : connection;
    },
  };
  return database;
}
