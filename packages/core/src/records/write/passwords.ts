import { type ObjectModel, Refusal } from "@plinth/schema";
import { isPlainObject, LimitError, msg } from "@plinth/types";
import { REDACTED } from "../../kernel/code/redact.ts";
import type { Session } from "../../kernel/session.ts";

/** A valid password, already hashed. No caller can send one, as JSON has no way to make it. */
export class HashedPassword {
  readonly #hash: string;
  readonly #text: string;

  constructor(hash: string, text: string) {
    this.#hash = hash;
    this.#text = text;
  }

  get hash(): string {
    return this.#hash;
  }

  /** For a hook, which may want to judge the password. */
  reveal(): string {
    return this.#text;
  }

  toJSON(): string {
    return REDACTED;
  }
}

export function checkBulkSize(session: Session, records: number): void {
  if (records > session.limits.bulk_records) {
    throw new LimitError(msg`The write covers too many records.`, "bulk_records", session.limits);
  }
}

/**
 * Copies the records of a write with their valid passwords hashed, and bounds their number, nested
 * ones included. It runs before the transaction, so that no writer waits for bcrypt. Whatever is
 * malformed passes through, for validation to name.
 */
export async function hashAllPasswords(
  session: Session,
  object: ObjectModel,
  records: readonly unknown[],
): Promise<unknown[]> {
  const passwords: { record: Record<string, unknown>; key: string; text: string }[] = [];
  let count = 0;

  function copy(owner: ObjectModel, data: unknown, depth: number): unknown {
    checkBulkSize(session, ++count);
    if (depth > session.limits.expand_depth) {
      throw new LimitError(msg`The records are nested too deeply.`, "expand_depth", session.limits);
    }
    if (!isPlainObject(data)) return data;
    const record = { ...data };
    for (const key of Object.keys(record)) {
      const value = record[key];
      if (typeof value === "string") {
        const field = owner.fields.get(key);
        const isPassword =
          field?.secret && value.trim() !== "" && !(field.parse(value) instanceof Refusal);
        if (isPassword) passwords.push({ record, key, text: value });
      } else if (Array.isArray(value)) {
        const relation = owner.relations.get(key);
        if (relation?.kind === "children")
          record[key] = Array.from(value, (child) => copy(relation.target, child, depth + 1));
      }
    }
    return record;
  }

  const copies = [...records].map((data) => copy(object, data, 0));
  for (const { record, key, text } of passwords)
    record[key] = new HashedPassword(await session.engine.passwords.hash(text), text);
  return copies;
}

export async function hashPasswords(
  session: Session,
  object: ObjectModel,
  data: unknown,
): Promise<unknown> {
  return (await hashAllPasswords(session, object, [data]))[0];
}
