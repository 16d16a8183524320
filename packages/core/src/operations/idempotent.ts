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
} from "@plinth/types";
import { isAnonymous } from "../access/refusals.ts";
import type { Session } from "../session.ts";
import { BY_EXPIRY, EXPIRY } from "../store/sweep.ts";
import type { Operation } from "./operation.ts";

/** The answers to requests that carried an idempotency key. */
export const ANSWERS: Table = {
  name: `${INTERNAL_PREFIX}answers`,
  columns: [
    { name: "id", kind: "text" },
    { name: "input", kind: "text" },
    { name: "answer", kind: "json" },
    EXPIRY,
  ],
  indexes: [BY_EXPIRY],
};

const KEPT_MS = 24 * 3_600_000;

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
      table: ANSWERS.name,
      columns: ["id", "input", "answer"],
      where,
    });
    if (row?.input === input) return { answer: row.answer ?? null };
    if (row)
      throw new ConflictError(
        msg`This Idempotency-Key was used for another request, or with other rights. Use a new key for each.`,
      );
  }
  return undefined;
}

async function keepAnswer(session: Session, row: Row): Promise<void> {
  const { unit, engine } = session;
  const transaction = await unit?.open(unit.datasource ?? engine.model.builtIns.users.datasource);
  const expired = allOf([
    idIs(row.id),
    { op: "<=", column: EXPIRY.name, value: new Date().toISOString() },
  ]);
  if (await transaction?.count({ table: ANSWERS.name, where: expired }))
    await transaction?.delete(ANSWERS.name, row.id);
  await transaction?.insert(ANSWERS.name, row);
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
  const inputDigest = digest(canonicalJson([input, roles, permissions, scopes]));
  const earlier = await findAnswer(session, id, inputDigest);
  if (earlier) return earlier.answer;
  try {
    const prepared = operation.prepare ? await operation.prepare(session, input) : input;
    return await session.atomically(operation.isBulk ? "bulk" : "record", async (inside) => {
      const answer = await operation.run(inside, prepared);
      const expiry = new Date(Date.now() + KEPT_MS).toISOString();
      await keepAnswer(inside, { id, input: inputDigest, answer, [EXPIRY.name]: expiry });
      return answer;
    });
  } catch (error) {
    const first = await findAnswer(session, id, inputDigest);
    if (first) return first.answer;
    throw error;
  }
}
