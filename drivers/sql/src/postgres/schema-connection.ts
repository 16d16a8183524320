import { codeOf, DeadlockError } from "@plinth/types";
import type { Connection, RawRow, TransactionConnection } from "../database.ts";
import type { Statement } from "../statement.ts";
import { type Account, lacksPrivilege, revokeFromVisitors } from "./privileges.ts";

const LOCK_NOT_AVAILABLE = "55P03";
const INSUFFICIENT_PRIVILEGE = "42501";

/** While a change waits for a table, so does every query on it, and on each that it has changed already. */
const WAIT_BRIEFLY: Statement = { sql: "set local lock_timeout = '500ms'", once: true };

/** Those who have had the table for the whole wait. Another role's sessions do not show since when. */
const FIND_HOLDERS: Statement = {
  sql: `select distinct format('%s (process %s)', coalesce(nullif(application_name, ''), 'a session'), pid)
    from pg_locks join pg_stat_activity using (pid)
    where granted and relation = to_regclass(quote_ident($1)) and datname = current_database()
      and coalesce(xact_start < now() - interval '500 ms', true)
    order by 1 limit 5`,
  once: true,
};

async function describeWait(reader: Connection, table: string): Promise<Error> {
  const holders = (await reader.query(FIND_HOLDERS, [table]).catch(() => [])).join(", ");
  return new Error(`the table ${table} is in use by ${holders || "another session"}`);
}

/**
 * A transaction that may change tables. Rather than hold up a running app, it soon gives up on a
 * table that is in use, with a `DeadlockError` whose cause says by whom.
 */
export function schemaConnection(
  connection: TransactionConnection,
  reader: Connection,
  account: Account,
): TransactionConnection {
  let hasAltered = false;

  async function explained(running: Promise<RawRow[]>, table?: string): Promise<RawRow[]> {
    try {
      return await running;
    } catch (error) {
      if (codeOf(error) === INSUFFICIENT_PRIVILEGE) throw lacksPrivilege(error, account);
      if (codeOf(error) !== LOCK_NOT_AVAILABLE) throw error;
      throw new DeadlockError(table === undefined ? error : await describeWait(reader, table));
    }
  }

  const query: TransactionConnection["query"] = (...call) => explained(connection.query(...call));
  return {
    ...connection,
    query,
    async alter(table, statement) {
      if (!hasAltered) await query(WAIT_BRIEFLY, []);
      hasAltered = true;
      await explained(connection.query(statement, []), table);
    },
    protect: (tables) => revokeFromVisitors({ query }, tables),
  };
}
