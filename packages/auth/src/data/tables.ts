import { BY_EXPIRY, EXPIRY, type Session } from "@plinth/core";
import {
  type Condition,
  INTERNAL_PREFIX,
  idIs,
  type Lock,
  type Row,
  type StorageKind,
  type Table,
  type Transaction,
} from "@plinth/types";

/* The tables that are no objects, so that no protocol, query or export can reach them. */

export function lastingTable(
  name: string,
  columns: Readonly<Record<string, StorageKind>>,
  indexed: readonly string[],
): Table {
  return {
    name: INTERNAL_PREFIX + name,
    columns: [
      { name: "id", kind: "text" },
      ...Object.entries(columns).map(([name, kind]) => ({ name, kind })),
    ],
    indexes: indexed.map((column) => ({ columns: [column], unique: false })),
  };
}

/** One whose rows are swept once they have expired. */
function table(...definition: Parameters<typeof lastingTable>): Table {
  const { name, columns, indexes } = lastingTable(...definition);
  return { name, columns: [...columns, EXPIRY], indexes: [...indexes, BY_EXPIRY] };
}

/** Keys, codes and mailed tokens, by their SHA-256. `subject` is the id of what each stands for. */
export const SECRETS: Table = table("secrets", { kind: "text", subject: "text" }, ["subject"]);

/** One row for as long as a login's tokens are good. One that 0.1 has started has only its `user`. */
export const LOGINS: Table = table(
  "logins",
  {
    user: "text",
    method: "text",
    // Those of the outside token that it began with.
    roles: "json",
    started_at: "datetime",
    refreshed_at: "datetime",
    address: "text",
    user_agent: "text",
  },
  ["user"],
);

/** By `jti`. A row stays after its use, so that another use is noticed. */
export const REFRESH_TOKENS: Table = table("refresh_tokens", { used_at: "datetime" }, []);

/** Tells other processes which of their cached rows have changed. */
export const REVOCATIONS: Table = table("revocations", { sequence: "integer", key: "text" }, [
  "sequence",
]);

export function fromNow(ms: number): string {
  return new Date(Date.now() + ms).toISOString();
}

export function hasExpired(row: Row): boolean {
  return typeof row.expires_at === "string" && Date.parse(row.expires_at) <= Date.now();
}

export function is(column: string, value: string | undefined): Condition {
  return value === undefined ? { op: "unset", column } : { op: "=", column, value };
}

/** The running transaction, where the accounts are. */
export function transactionOf(session: Session): Promise<Transaction> {
  return session.transaction(session.engine.model.builtIns.users);
}

/** Whole rows, with no regard to rights. */
export async function readRows(
  session: Session,
  { name, columns }: Table,
  where: Condition,
  lock?: Lock,
): Promise<Row[]> {
  const reader = await session.reader(session.engine.model.builtIns.users);
  return reader.read({ table: name, columns: columns.map((column) => column.name), where, lock });
}

export async function readById(
  session: Session,
  table: Table,
  id: string,
  lock?: Lock,
): Promise<Row | undefined> {
  return (await readRows(session, table, idIs(id), lock))[0];
}

export async function deleteRows(session: Session, table: Table, where: Condition): Promise<void> {
  const transaction = await transactionOf(session);
  for (const { id } of await readRows(session, table, where, "delete"))
    await transaction.delete(table.name, id);
}
