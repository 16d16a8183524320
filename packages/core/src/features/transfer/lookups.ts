import { type Field, type ObjectModel, Refusal, readOperand } from "@plinth/schema";
import { both, type Condition, idIs, isStorableText, msg, quote } from "@plinth/types";
import { LRUCache } from "lru-cache";
import type { Session } from "../../kernel/session.ts";
import { danglingTo } from "../../records/write/validate.ts";

/** Each one costs a scan of the table, for a row that is refused anyway. */
const MOST_FIELDS_TRIED = 4;

function isSearchable({ access }: Session, target: ObjectModel, field: Field): boolean {
  return access.canRead(target, field) && !access.shownOn(target, field);
}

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

    const isKey = (field: Field): boolean => field.unique && isSearchable(session, target, field);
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

  /** For a text that is no key of the target, the refusal that names the field in which it stands, if there is one. */
  async suggestColumn(
    session: Session,
    lookup: Field,
    target: ObjectModel,
    text: string,
  ): Promise<Refusal | undefined> {
    const names = [...target.fields.values()].filter(
      (field) =>
        ["text", "email"].includes(field.type) &&
        field.origin === "input" &&
        !field.unique &&
        !field.sensitive &&
        isSearchable(session, target, field),
    );
    for (const field of isStorableText(text) ? names.slice(0, MOST_FIELDS_TRIED) : []) {
      const found = await this.find(session, target, field, text);
      if (found instanceof Refusal && found.rule === "reference") continue;
      return new Refusal(
        "reference",
        msg`is ${quote(text)}, which is no id or unique value in ${quote(target.shortName ?? target.name)}, but a record's ${quote(field.name)}. Call the column ${quote(`${lookup.name}.${field.name}`)}, in the file or with --map`,
      );
    }
    return undefined;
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
