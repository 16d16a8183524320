import type { ObjectModel, Relation } from "@plinth/schema";
import { ConflictError, type Lock, msg, quote, type Row, textsIn } from "@plinth/types";
import type { Session } from "../session.ts";
import { type ExpectedVersions, lockRecord } from "./record.ts";
import { changeRecord, readChanges } from "./update.ts";

interface Deleted {
  readonly object: ObjectModel;
  readonly id: string;
}

/**
 * One delete, with all that follows from it. A record goes first and its referrers are dealt with
 * afterwards, so that cycles end, and `restrict` is judged last, so that a referrer which the same
 * delete removes is not in the way.
 */
export class Deletion {
  readonly #session: Session;
  readonly #trusted: Session;
  readonly #deleted: Deleted[] = [];

  constructor(session: Session) {
    this.#session = session;
    this.#trusted = session.trusted();
  }

  /** Deletes a record with the caller's rights, and says whether there was one. */
  remove(object: ObjectModel, id: string, expected?: ExpectedVersions): Promise<boolean> {
    return this.#remove(this.#session, object, id, expected);
  }

  /** Applies `on_delete` for everything that was removed. */
  async finish(): Promise<void> {
    // The list grows while it is walked.
    for (const deleted of this.#deleted) {
      for (const relation of childListsOf(deleted, "cascade")) {
        for (const { id } of await this.#referrers(relation, deleted.id, "delete")) {
          await this.#remove(this.#trusted, relation.target, id);
        }
      }
    }
    for (const deleted of this.#deleted) {
      for (const relation of childListsOf(deleted, "restrict"))
        await this.#restrict(deleted, relation);
      for (const relation of childListsOf(deleted, "set_null"))
        await this.#unlink(relation, deleted.id);
    }
  }

  async #remove(
    session: Session,
    object: ObjectModel,
    id: string,
    expected?: ExpectedVersions,
  ): Promise<boolean> {
    await session.unit?.pace();
    if (!(await lockRecord(session, object, id, "delete", expected))) return false;
    await (await session.transaction(object)).delete(object.table.name, id);
    this.#deleted.push({ object, id });
    return true;
  }

  async #restrict({ object, id }: Deleted, relation: Relation): Promise<void> {
    if ((await this.#referrers(relation, id)).length === 0) return;
    const { target, to } = relation;
    throw new ConflictError({
      message: msg`A record of ${quote(object.name)} cannot be deleted while records of ${quote(target.name)} point to it through ${quote(to.name)}. Delete or change those first.`,
      details: { object: target.name, field: to.name },
    });
  }

  async #unlink(relation: Relation, deletedId: string): Promise<void> {
    const { target, to } = relation;
    for (const { id } of await this.#referrers(relation, deletedId, "update")) {
      const previous = await lockRecord(this.#trusted, target, id, "update");
      if (!previous) continue;
      const rest =
        to.storage.kind === "list"
          ? textsIn(previous[to.name]).filter((other) => other !== deletedId)
          : null;
      await changeRecord(
        this.#trusted,
        target,
        previous,
        readChanges(this.#trusted, target, { [to.name]: rest }),
      );
      await this.#trusted.unit?.pace();
    }
  }

  /** With a lock, all records that point to the id. Without one, any one of them. */
  async #referrers({ target, to }: Relation, id: string, lock?: Lock): Promise<Row[]> {
    await this.#trusted.unit?.pace();
    return (await this.#trusted.reader(target)).read({
      table: target.table.name,
      columns: ["id"],
      where:
        to.storage.kind === "list"
          ? { op: "in", column: to.name, value: [id] }
          : { op: "=", column: to.name, value: id },
      ...(lock ? { lock, order: [{ column: "id", descending: false }] } : { limit: 1 }),
    });
  }
}

/** No write can reach another datasource in the same transaction, so a referrer there restricts. */
function childListsOf({ object }: Deleted, onDelete: string): Relation[] {
  return object.childLists.filter(
    ({ target, to }) =>
      (target.datasource === object.datasource ? to.lookup?.onDelete : "restrict") === onDelete,
  );
}
