import type { ObjectModel, Relation } from "@plinth/schema";
import { ConflictError, type Lock, msg, quote, type Row, textsIn } from "@plinth/types";
import { identityOf } from "../../kernel/access/past.ts";
import { onBehalf, refuseIfAny } from "../../kernel/problems.ts";
import { readRow } from "../../kernel/read-row.ts";
import { childrenOf } from "../compute/tally.ts";
import { checkRules } from "../rules/check-rules.ts";
import { makeEntry, TRASH, type TrashEntry } from "../trash/trash.ts";
import { RecordHooks } from "./hooked.ts";
import { type ExpectedVersions, lockRecord } from "./lock.ts";
import { saveChange } from "./save.ts";
import { changeRecord, readChanges } from "./update.ts";
import { areWrittenTogether, recordKey, type Write } from "./write.ts";

interface Deleted {
  readonly object: ObjectModel;
  readonly id: string;
  readonly row: Row;
  /** What goes into the trash, unless the record is gone for good. */
  readonly entry: TrashEntry | undefined;
  readonly hooks: RecordHooks | undefined;
}

/**
 * One delete, with all that follows from it. Every record that it reaches is locked and judged
 * before any is removed, so that a detail's rules still see its master. `restrict` is judged last,
 * so that a referrer which the same delete removes is not in the way.
 */
export class Deletion {
  readonly #write: Write;
  readonly #trusted: Write;
  readonly #deleted = new Map<string, Deleted>();

  constructor(write: Write) {
    this.#write = write;
    this.#trusted = write.trusted();
  }

  /** Adds a record with the caller's rights, and says whether there is one. */
  add(object: ObjectModel, id: string, expected?: ExpectedVersions): Promise<boolean> {
    return this.#add(this.#write, object, id, undefined, expected);
  }

  /** Follows `on_delete` from the records that were added, removes them all, and fills the trash. */
  async finish(): Promise<void> {
    // The map grows while it is walked.
    for (const deleted of this.#deleted.values())
      await this.#cascade(deleted, childListsOf(deleted, "cascade"));
    for (const deleted of this.#deleted.values()) await this.#remove(deleted);
    for (const deleted of this.#deleted.values()) {
      const { object, entry } = deleted;
      for (const relation of childListsOf(deleted, "restrict"))
        await this.#restrict(deleted, relation);
      for (const relation of childListsOf(deleted, "set_null"))
        await this.#unlink(deleted, relation);
      if (entry) await (await this.#trusted.session.transaction(object)).insert(TRASH.name, entry);
    }
    for (const { hooks, row } of this.#deleted.values()) if (hooks) await hooks.after(row);
  }

  /**
   * For a user, to whom records of every project may point: follows `on_delete` in the session's project, and leaves
   * the user in place.
   */
  async release(object: ObjectModel, row: Row, relations: readonly Relation[]): Promise<void> {
    const user: Deleted = { object, id: row.id, row, entry: undefined, hooks: undefined };
    const those = (onDelete: string): Relation[] =>
      relations.filter(({ to }) => to.lookup?.onDelete === onDelete);
    await this.#cascade(user, those("cascade"));
    await this.finish();
    for (const relation of those("restrict")) await this.#restrict(user, relation);
    for (const relation of those("set_null")) await this.#unlink(user, relation);
  }

  async #remove({ object, id, row }: Deleted): Promise<void> {
    const { session } = this.#trusted;
    // A child that went before it may have changed its summaries, and a hook may have changed anything.
    const before = this.#write.hasOtherWrites
      ? await readRow(session, object, id)
      : (this.#write.latest(object, id) ?? row);
    if (before) await saveChange(this.#trusted, "delete", { object, before, after: undefined });
    else this.#deleted.delete(recordKey(object, id));
    await session.unit?.pace();
  }

  async #add(
    write: Write,
    object: ObjectModel,
    id: string,
    group?: string,
    expected?: ExpectedVersions,
  ): Promise<boolean> {
    const { session } = write;
    const key = recordKey(object, id);
    if (this.#deleted.has(key)) return true;
    await session.unit?.pace();
    const locked = (await lockRecord(session, object, id, "delete", expected))?.row;
    if (!locked) return false;
    const hooks = RecordHooks.around(write, object, "delete", id, locked);
    if (hooks) await hooks.before();
    const row = write.hasOtherWrites ? await readRow(session, object, id) : locked;
    if (!row) return true;
    refuseIfAny(await checkRules(write, { object, before: row, after: undefined }));

    // What goes with a record that can come back must be able to come back too.
    const isKept = group !== undefined || object.enableTrash;
    const entry = isKept ? await makeEntry(session, object, id, group) : undefined;
    this.#deleted.set(key, { object, id, row, entry, hooks });
    return true;
  }

  async #cascade(master: Deleted, relations: readonly Relation[]): Promise<void> {
    for (const relation of relations) {
      const { target } = relation;
      for (const { id } of await this.#referrers(relation, master.id, "delete")) {
        await onBehalf(target, this.#add(this.#trusted, target, id, master.entry?.group));
      }
    }
  }

  async #restrict({ object, id }: Deleted, relation: Relation): Promise<void> {
    const { session } = this.#trusted;
    const { target, to } = relation;
    await session.unit?.pace();
    const reader = await (object.scope === "project"
      ? session.reader(target)
      : session.readerOfAllProjects(target));
    const referrers = await reader.read({
      table: target.table.name,
      columns: ["id"],
      where: childrenOf({ relation }, id),
      limit: 1,
    });
    if (referrers.length === 0) return;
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
      deleted.entry?.links.push({
        object: target.table.name,
        record: id,
        identity: identityOf(before),
        field: to.name,
        position: textsIn(before[to.name]).indexOf(deleted.id),
      });
      await session.unit?.pace();
    }
  }

  /** Locks the records that point to the id. */
  async #referrers(relation: Relation, id: string, lock: Lock): Promise<Row[]> {
    const { session } = this.#trusted;
    await session.unit?.pace();
    return (await session.reader(relation.target)).read({
      table: relation.target.table.name,
      columns: ["id"],
      where: childrenOf({ relation }, id),
      order: [{ column: "id", descending: false }],
      lock,
    });
  }
}

/** A referrer that the same write cannot change restricts. */
function childListsOf({ object }: Deleted, onDelete: string): Relation[] {
  return object.childLists.filter(
    ({ target, to }) =>
      (areWrittenTogether(object, target) ? to.lookup?.onDelete : "restrict") === onDelete,
  );
}
