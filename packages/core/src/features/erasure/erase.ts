import type { Relation } from "@plinth/schema";
import { describeError, HOUR_MS, PROJECT_COLUMN, type Row, textsIn } from "@plinth/types";
import { runApart } from "../../kernel/code/ambient.ts";
import { QueueAttempt } from "../../kernel/queue/attempt.ts";
import { type Consumer, jobConsumer } from "../../kernel/queue/consumer.ts";
import { enqueue } from "../../kernel/queue/queue.ts";
import { doubling } from "../../kernel/queue/retries.ts";
import type { Session } from "../../kernel/session.ts";
import { childrenOf } from "../../records/compute/tally.ts";
import { Deletion } from "../../records/write/delete.ts";
import { remove } from "../../records/write/entry-points.ts";
import { finishWrite } from "../../records/write/finish.ts";
import { Write } from "../../records/write/write.ts";
import type { Person } from "./person.ts";
import { scrubOwnTraces, scrubThePast } from "./traces.ts";

/** Until then the job is left to the request that has queued it. */
const HEAD_START_MS = 60_000;

/** The past may be long, so it is searched outside the transaction, by a job that outlasts a crash. */
export const ERASURE_CONSUMER: Consumer = {
  retries: doubling(24, HOUR_MS / 60),
  handle: (attempt) =>
    attempt.leased(async () => {
      const { session } = attempt;
      await scrubThePast(
        session,
        session.engine.host.vault.decrypt<Person>(await attempt.payload()),
      );
    }),
};

async function projectsPointingTo(
  session: Session,
  relation: Relation,
  id: string,
): Promise<string[]> {
  const reader = await session.readerOfAllProjects(relation.target);
  const groups = await reader.aggregate({
    table: relation.target.table.name,
    where: childrenOf({ relation }, id),
    groups: [{ column: PROJECT_COLUMN, as: "project" }],
    measures: [{ func: "count", as: "count" }],
  });
  return groups.flatMap(({ project }) => textsIn(project));
}

/** One write stays in one project, so each that points to the user gets its own. */
async function releaseFromProjects(session: Session, user: Row): Promise<void> {
  const { users } = session.engine.model.builtIns;
  const relations = users.childLists.filter(
    ({ target }) => target.scope === "project" && target.datasource === users.datasource,
  );
  const projects = new Set<string>();
  for (const relation of relations)
    for (const project of await projectsPointingTo(session, relation, user.id))
      projects.add(project);

  for (const project of projects) {
    const write = new Write(session.as({ project }).trusted(), {});
    await new Deletion(write).release(users, user, relations);
    await finishWrite(write);
  }
}

/** Queues the search of the past, and does it once the transaction is committed, before the caller gets an answer. */
async function scrubAfterCommit(session: Session, person: Person): Promise<void> {
  const { engine, unit, clock } = session;
  const { tasks, logger, vault } = engine.host;
  const entry = await enqueue(session, jobConsumer("erasure", "user"), {
    data: { record: person.id },
    payload: vault.encrypt(person),
    dueAt: clock.now() + HEAD_START_MS,
  });
  const attempt = (): Promise<boolean> => new QueueAttempt(engine, entry).by(ERASURE_CONSUMER);
  unit?.afterCommit(() =>
    tasks.start(runApart(attempt), (error) =>
      logger.error({ error: describeError(error) }, "an erasure is unfinished, and will go on"),
    ),
  );
}

/** Deletes a user whom the session's transaction has locked. Lookups follow their `on_delete`, in every project. */
export async function eraseUser(
  session: Session,
  user: Row,
  emails: readonly string[],
): Promise<void> {
  const startedAt = session.clock.instant();
  await releaseFromProjects(session, user);
  await remove(session.trusted(), session.engine.model.builtIns.users, user.id, {});
  const person: Person = {
    id: user.id,
    emails,
    name: textsIn(user.full_name)[0]?.trim() || null,
    project: textsIn(user.project_id)[0] ?? null,
    erasedAt: session.clock.instant(),
  };
  await scrubOwnTraces(session, person, startedAt);
  await scrubAfterCommit(session, person);
}
