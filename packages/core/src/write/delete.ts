import type { ObjectModel, Relation } from "@plinth/schema";
import type { Lock, Row } from "@plinth/types";
import { ConflictError, msg, quote, textsIn } from "@plinth/types";
import { childrenOf } from "../compute/tally.ts";
import { journalRow } from "../read/journal.ts";
import { checkRules } from "../rules/check-rules.ts";
import type { TrashEntry } from "../trash/trash.ts";
import { TRASH } from "../trash/trash.ts";
import { InvalidRecordError, nested, refuseIfAny } from "./problems.ts";
import type { ExpectedVersions } from "./record.ts";
import { lockRecord } from "./record.ts";
import { readRow } from "./rows.ts";
import { store } from "./store.ts";
import { changeRecord, readChanges } from "./update.ts";
import type { Write } from "./write.ts";

interface Deleted {
  readonly object: ObjectModel;
  readonly id: string;
  /** What goes into the trash, unless the record is gone for good. */
  readonly entry: TrashEntry | undefined;
}

/**
 * One delete, with all that follows from it. A record goes first and its referrers are dealt with
 * afterwards, so that cycles end, and `restrict` is judged last, so that a referrer which the same
 * delete removes is not in the way.
 */
export class Deletion {
  readonly #write: Write;
  readonly #trusted: Write;
  readonly #deleted: Deleted[] = [];

  constructor(write: Write) {
    this.#write = write;
    this.#trusted = write.trusted();
  }

  /** Deletes a record with the caller's rights, and says whether there was one. */
  remove(object: ObjectModel, id: string, expected?: ExpectedVersions): Promise<boolean> {
    return this.#remove(this.#write, object, id, undefined, expected);
  }

  /** Applies `on_delete` for everything that was removed, and fills the trash. */
  async finish(): Promise<void> {
    // The list grows while it is walked.
    for (const deleted of this.#deleted) {
      for (const relation of childListsOf(deleted, "cascade")) {
        for (const { id } of await this.#referrers(relation, deleted.id, "delete"))
          await this.#cascade(relation.target, id, deleted);
      }
    }
    for (const deleted of this.#deleted) {
      const { object, entry } = deleted;
      for (const relation of childListsOf(deleted, "restrict"))
        await this.#restrict(deleted, relation);
      for (const relation of childListsOf(deleted, "set_null"))
        await this.#unlink(deleted, relation);
      if (entry) await (await this.#trusted.session.transaction(object)).insert(TRASH.name, entry);
    }
  }

  async #remove(
    write: Write,
    object: ObjectModel,
    id: string,
    group?: string,
    expected?: ExpectedVersions,
  ): Promise<boolean> {
    const { session } = write;
    await session.unit?.pace();
    const before = await lockRecord(session, object, id, "delete", expected);
    if (!before) return false;
    const change = { object, before, after: undefined };
    refuseIfAny(write.keepWarnings(object, id, await checkRules(write, change)));
    await store(write, "delete", id, change);

    // What goes with a record that can come back must be able to come back too.
    const start =
      group !== undefined || object.enableTrash ? journalRow(session, object, id) : undefined;
    const entry =
      start &&
      ({ ...start, group: group ?? start.id, data: before, links: [] } as Row as TrashEntry);
    this.#deleted.push({ object, id, entry });
    return true;
  }

  async #cascade(object: ObjectModel, id: string, master: Deleted): Promise<void> {
    await onBehalf(object, this.#remove(this.#trusted, object, id, master.entry?.group));
  }

  async #restrict({ object, id }: Deleted, relation: Relation): Promise<void> {
    if ((await this.#referrers(relation, id)).length === 0) return;
    const { target, to } = relation;
    throw new ConflictError({
      message: msg`A record of ${quote(object.name)} cannot be deleted while records of ${quote(target.name)} point to it through ${quote(to.name)}. Delete or change those first.`,
      details: { object: target.name, field: to.name },
    });
  }

  async #unlink(deleted: Deleted, relation: Relation): Promise<void> {
    const { target, to } = relation;
    const { session } = this.#trusted;
    for (const { id } of await this.#referrers(relation, deleted.id, "update")) {
      const before = await readRow(session, target, id, "update");
      if (!before) continue;
      const rest =
        to.storage.kind === "list"
          ? textsIn(before[to.name]).filter((other) => other !== deleted.id)
          : null;
      await onBehalf(
        target,
        changeRecord(
          this.#trusted,
          target,
          before,
          readChanges(session, target, { [to.name]: rest }),
        ),
      );
      deleted.entry?.links.push({ object: target.table.name, record: id, field: to.name });
      await session.unit?.pace();
    }
  }

  /** With a lock, all records that point to the id. Without one, any one of them. */
  async #referrers(relation: Relation, id: string, lock?: Lock): Promise<Row[]> {
    const { session } = this.#trusted;
    await session.unit?.pace();
    return (await session.reader(relation.target)).read({
      table: relation.target.table.name,
      columns: ["id"],
      where: childrenOf({ relation }, id),
      ...(lock ? { lock, order: [{ column: "id", descending: false }] } : { limit: 1 }),
    });
  }
}

/** A problem in a record that the caller did not name says which object it is in. */
async function onBehalf(object: ObjectModel, work: Promise<unknown>): Promise<void> {
  try {
    await work;
  } catch (error) {
    throw error instanceof InvalidRecordError
      ? new InvalidRecordError(nested(object.name, error.problems))
      : error;
  }
}

/** No write can reach another datasource in the same transaction, so a referrer there restricts. */
function childListsOf({ object }: Deleted, onDelete: string): Relation[] {
  return object.childLists.filter(
    ({ target, to }) =>
      (target.datasource === object.datasource ? to.lookup?.onDelete : "restrict") === onDelete,
  );
}
