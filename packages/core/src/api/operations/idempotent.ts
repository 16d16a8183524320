import { createHash } from "node:crypto";
import {
  allOf,
  ConflictError,
  canonicalJson,
  INTERNAL_PREFIX,
  idIs,
  type Json,
  msg,
  type Row,
  type Table,
  type Transaction,
  type Values,
} from "@plinth/types";
import { isAnonymous } from "../../kernel/access/refusals.ts";
import { BY_EXPIRY, EXPIRY } from "../../kernel/expiry.ts";
import type { Feature } from "../../kernel/feature.ts";
import type { Operation } from "../../kernel/operation.ts";
import type { Session } from "../../kernel/session.ts";

/** The answers to requests that carried an idempotency key. */
export const IDEMPOTENCY_KEYS: Table = {
  name: `${INTERNAL_PREFIX}answers`,
  columns: [
    { name: "id", kind: "text" },
    { name: "input", kind: "text" },
    { name: "answer", kind: "json" },
    { name: "project", kind: "text" },
    EXPIRY,
  ],
  indexes: [BY_EXPIRY],
};

const KEPT_SECONDS = 24 * 3_600;

/** Stands before the input of a request that has no answer yet. */
const RUNNING = "running ";

function expiryIn(seconds: number): Values {
  return { [EXPIRY.name]: new Date(Date.now() + seconds * 1000).toISOString() };
}

export interface Idempotency {
  readonly key: string;
  /** What was asked for, apart from the input. */
  readonly route: string;
  /** A keyed hash, since an input may hold a password that a plain one would give away. */
  digest(text: string): string;
}

async function findAnswer(
  { engine }: Session,
  id: string,
  input: string,
): Promise<{ answer: Json } | undefined> {
  const where = allOf([
    idIs(id),
    { op: ">", column: EXPIRY.name, value: new Date().toISOString() },
  ]);
  for (const driver of engine.drivers.values()) {
    const [row] = await driver.read({
      table: IDEMPOTENCY_KEYS.name,
      columns: ["id", "input", "answer"],
      where,
    });
    if (row?.input === input) return { answer: row.answer ?? null };
    if (row?.input === RUNNING + input)
      throw new ConflictError(
        msg`The request with this Idempotency-Key is still running. Ask again later.`,
      );
    if (row)
      throw new ConflictError(
        msg`This Idempotency-Key was used for another request, or with other rights. Use a new key for each.`,
      );
  }
  return undefined;
}

async function keepAnswer(session: Session, row: Row): Promise<void> {
  const { unit, engine, caller } = session;
  const transaction = await unit?.open(unit.datasource ?? engine.model.builtIns.users.datasource);
  const expired = allOf([
    idIs(row.id),
    { op: "<=", column: EXPIRY.name, value: new Date().toISOString() },
  ]);
  if (await transaction?.count({ table: IDEMPOTENCY_KEYS.name, where: expired }))
    await transaction?.delete(IDEMPOTENCY_KEYS.name, row.id);
  await transaction?.insert(IDEMPOTENCY_KEYS.name, { ...row, project: caller.project ?? null });
}

/** With no transaction, the loser of a race could not be undone, so the key is taken first. */
async function runClaimed(
  session: Session,
  id: string,
  input: string,
  run: () => Promise<Json>,
): Promise<Json> {
  const change = (work: (transaction: Transaction) => Promise<unknown>): Promise<unknown> =>
    session.atomically("record", async (inside) =>
      work(await inside.transaction(session.engine.model.builtIns.users)),
    );
  await session.atomically("record", (inside) =>
    keepAnswer(inside, {
      id,
      input: RUNNING + input,
      answer: null,
      ...expiryIn(session.limits.bulk_seconds),
    }),
  );
  const answer = await run().catch(async (error) => {
    await change((transaction) => transaction.delete(IDEMPOTENCY_KEYS.name, id));
    throw error;
  });
  await change((transaction) =>
    transaction.update(IDEMPOTENCY_KEYS.name, id, { input, answer, ...expiryIn(KEPT_SECONDS) }),
  );
  return answer;
}

/**
 * Runs a write once, however often it is asked for. Its answer is stored in its own transaction, so
 * of two that race one is undone and gets the other's. A refusal is not stored.
 */
export async function runOnce(
  session: Session,
  operation: Operation,
  input: unknown,
  { key, route, digest }: Idempotency,
): Promise<Json> {
  const { caller } = session;
  if (isAnonymous(caller) || operation.kind === "read" || operation.returnsSecret)
    return operation.run(session, input);
  operation.authorise(session);

  const id = createHash("sha256")
    .update(JSON.stringify([caller.user?.id, caller.project, route, key]))
    .digest("hex");
  // The answer was cut to the rights of the first request, so it is only for a caller who has the same.
  const { roles, permissions } = session.access.standings.inside.user ?? {};
  const scopes = caller.credential?.kind === "developer_key" ? caller.credential.scopes : undefined;
  const inputDigest = digest(canonicalJson([operation.name, input, roles, permissions, scopes]));
  const earlier = await findAnswer(session, id, inputDigest);
  if (earlier) return earlier.answer;
  try {
    const prepared = operation.prepare ? await operation.prepare(session, input) : input;
    if (operation.onlyReads?.(prepared)) return await operation.run(session, prepared);
    const { unit = "record" } = operation;
    if (unit === "none")
      return await runClaimed(session, id, inputDigest, () => operation.run(session, prepared));
    return await session.atomically(unit, async (inside) => {
      const answer = await operation.run(inside, prepared);
      await keepAnswer(inside, { id, input: inputDigest, answer, ...expiryIn(KEPT_SECONDS) });
      return answer;
    });
  } catch (error) {
    const first = await findAnswer(session, id, inputDigest);
    if (first) return first.answer;
    throw error;
  }
}

/** Lets a caller repeat a request with its `Idempotency-Key`, and get the first answer again. */
export const idempotencyKeys: Feature = { tables: () => [IDEMPOTENCY_KEYS] };
