import { later } from "@plinth/schema";
import {
  allOf,
  type Condition,
  ConflictError,
  INTERNAL_PREFIX,
  msg,
  nearestInstant,
  not,
  quote,
  type Row,
  type Table,
} from "@plinth/types";
import type { Subscription } from "../../kernel/code/logic.ts";
import type { Engine } from "../../kernel/engine.ts";
import { readQueue } from "../../kernel/queue/queue.ts";
import type { Session } from "../../kernel/session.ts";
import { mainReader, mainTransaction } from "../../kernel/transaction/main-store.ts";
import { lockName } from "../../kernel/transaction/named-lock.ts";
import { EVENTS } from "../../records/outbox/log.ts";
import { pagesOf } from "../../records/read/pages.ts";

/** The names of the events of which the log has lost some. */
export const TRIMMED: Table = {
  name: `${INTERNAL_PREFIX}trimmed_events`,
  columns: [{ name: "id", kind: "text" }],
  indexes: [],
};

/** A long stream's name is hashed, and might be an aggregate's. */
const AGGREGATE_STREAM = /(^| )aggregate |^[\da-f]{64}$/;

function among(column: string, value: readonly string[]): Condition {
  return { op: "in", column, value };
}

async function trimmedAmong(session: Session, names: readonly string[]): Promise<string[]> {
  const plan = { table: TRIMMED.name, columns: ["id"], where: among("id", names) };
  return (await (await mainReader(session)).read(plan)).map(({ id }) => id);
}

/** An event only ever gains entries in the queue when it is stored, so one that has none is done with. */
async function removeDelivered(session: Session, candidates: readonly Row[]): Promise<void> {
  await lockName(session, session.engine.model.builtIns.users.datasource, [TRIMMED.name]);
  const waiting = await readQueue(session, {
    where: among(
      "event",
      candidates.map(({ id }) => id),
    ),
  });
  const undelivered = new Set(waiting.map(({ event }) => event));
  const events = candidates.filter(({ id }) => !undelivered.has(id));
  const transaction = await mainTransaction(session);
  for (const { id } of events) {
    await transaction.delete(EVENTS.name, id);
    await session.unit?.pace();
  }

  const names = [...new Set(events.map(({ name }) => String(name)))];
  const known = await trimmedAmong(session, names);
  for (const id of names.filter((name) => !known.includes(name)))
    await transaction.insert(TRIMMED.name, { id });
}

/** Deletes the events that are older than `events.keep` and that nothing needs, a page in each transaction. */
export async function trimLog(engine: Engine): Promise<void> {
  const { keepEvents: keep, timeZone, clock } = engine.model.config;
  if (!keep) return;
  const session = engine.session({ isSystem: true }, "library");
  const oldest = nearestInstant(later(clock.now(), { ...keep, amount: -keep.amount }, timeZone));
  const subscribed = [...engine.logic.subscriptions.values()].flatMap(({ on }) => on);
  const where = allOf([{ op: "<", column: "at", value: oldest }, not(among("name", subscribed))]);

  for await (const page of pagesOf(
    await mainReader(session),
    EVENTS.name,
    ["name", "stream"],
    where,
  )) {
    if (engine.host.isStopping) return;
    const candidates = page.filter(({ stream }) => !AGGREGATE_STREAM.test(String(stream)));
    if (candidates.length > 0)
      await session.atomically("bulk", (inside) => removeDelivered(inside, candidates));
  }
}

/** A replay on part of the log would rebuild only part of what it deletes. */
export async function requireWholeLog(session: Session, { name, on }: Subscription): Promise<void> {
  const { engine } = session;
  if (!engine.storedTables(engine.model.builtIns.users.datasource).has(TRIMMED.name)) return;
  const [trimmed] = await trimmedAmong(session, on);
  if (trimmed === undefined) return;
  throw new ConflictError(
    msg`${quote(name)} cannot be replayed: \`events.keep\` has trimmed events called ${quote(trimmed)} from the log, while no subscription named them. Nothing was changed. Rebuild its records with a command.`,
  );
}
