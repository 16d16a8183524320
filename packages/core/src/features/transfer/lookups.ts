import { type Field, type ObjectModel, Refusal, readOperand } from "@plinth/schema";
import { both, type Condition, idIs, msg, quote } from "@plinth/types";
import { LRUCache } from "lru-cache";
import type { Session } from "../../kernel/session.ts";
import { danglingTo } from "../../records/write/validate.ts";

/** Finds the records that a file names by id or by a unique field, among those that the caller may read. */
export class Lookups {
  readonly #found = new LRUCache<string, string>({ max: 20_000 });

  /** For when records that were found have been rolled back. */
  forget(): void {
    this.#found.clear();
  }

  /** An id goes before any other field. With `by`, only that field counts. */
  async find(
    session: Session,
    target: ObjectModel,
    by: Field | undefined,
    text: string,
  ): Promise<string | Refusal> {
    const key = `${target.name} ${by?.name} ${text}`;
    const known = this.#found.get(key);
    if (known !== undefined) return known;

    const { access } = session;
    const isKey = (field: Field): boolean =>
      field.unique && access.canRead(target, field) && !access.shownOn(target, field);
    const ids = new Set(by ? [] : await idsWhere(session, target, idIs(text)));
    for (const field of ids.size > 0 ? [] : by ? [by] : [...target.fields.values()].filter(isKey)) {
      const value = readOperand(
        field.storage.kind,
        field.storage.kind === "integer" && /^-?\d{1,15}$/.test(text)
          ? Number(text)
          : (field.normalize?.(text) ?? text),
      );
      if (
        value instanceof Refusal ||
        field.storage.kind === "list" ||
        field.storage.kind === "json" ||
        field.isLive
      )
        continue;
      for (const id of await idsWhere(session, target, { op: "=", column: field.name, value }))
        ids.add(id);
    }

    const [id, other] = ids;
    if (id === undefined) return danglingTo(target, text);
    if (other !== undefined)
      return new Refusal(
        "ambiguous",
        msg`is ${quote(text)}, which names several records of ${quote(target.name)}. Use their ids, or a column such as \`account.code\``,
      );
    this.#found.set(key, id);
    return id;
  }
}

async function idsWhere(
  session: Session,
  target: ObjectModel,
  where: Condition,
): Promise<string[]> {
  const reader = await session.reader(target);
  const rows = await reader.read({
    table: target.table.name,
    columns: ["id"],
    where: both(where, session.access.rows(target, "read")),
    limit: 2,
  });
  return rows.map(({ id }) => id);
}
