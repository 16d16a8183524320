import { createHash } from "node:crypto";
import { COUNTERS, type Json } from "@plinth/types";
import type { Session } from "../session.ts";

/**
 * Waits until no other transaction in any process holds this name, and holds it until this one ends. What is read
 * afterwards includes all that the earlier holders wrote.
 */
export async function lockName(
  { unit, engine }: Session,
  datasource: string,
  name: readonly Json[],
): Promise<void> {
  if (!unit) throw new Error("A lock needs a transaction.");
  const transaction = await unit.open(datasource);
  // A store with one writer has had it wait already.
  if (!engine.driver(datasource).capabilities.rowLocks) return;

  const id = ` lock ${createHash("sha256").update(JSON.stringify(name)).digest("base64url")}`;
  if (unit.holds(id)) return;
  // Whoever inserts the same key waits for this transaction, even once the row is deleted again. PostgreSQL's
  // advisory locks would do too, but it has room for only a few thousand, and an import may need more.
  await transaction.advance(id, 0, 0);
  await transaction.delete(COUNTERS.name, id);
  unit.hold(id);
}
