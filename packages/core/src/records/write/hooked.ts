import { isDeepStrictEqual } from "node:util";
import { didYouMean, type ObjectModel } from "@plinth/schema";
import {
  cell,
  deepCopy,
  type HookName,
  isPlainObject,
  msg,
  own,
  quote,
  type Row,
  type Values,
} from "@plinth/types";
import { LogicError } from "../../kernel/code/errors.ts";
import { type HookFacts, hasHooks, hooksOn, runHook, runHooks } from "../../kernel/code/hooks.ts";
import { asJson } from "../../kernel/code/run-code.ts";
import type { Session } from "../../kernel/session.ts";
import { resolveKeys } from "./lookup-by.ts";
import { HashedPassword, hashPasswords } from "./passwords.ts";
import { showRows } from "./present.ts";
import type { Write } from "./write.ts";

type Operation = "create" | "update" | "delete";

const HOOKS = {
  create: ["beforeCreate", "afterCreate", "afterCommit"],
  update: ["beforeUpdate", "afterUpdate", "afterCommit"],
  delete: ["beforeDelete", "afterDelete", "afterCommit"],
} as const;

const AROUND_WRITES = Object.values(HOOKS).flatMap((hooks) => hooks.slice(0, 2));

/** What the hooks before a write have made of its data. */
export interface Amended {
  /** With its passwords hashed again. */
  readonly data: Record<string, unknown>;
  /** The fields that they changed, which is the app's doing and not the caller's. */
  readonly vouched: ReadonlySet<string>;
}

export function hasWriteHooks(session: Session, object: ObjectModel): boolean {
  return hasHooks(session, object, AROUND_WRITES);
}

/** The hooks around the write of one record. */
export class RecordHooks {
  readonly #write: Write;
  readonly #object: ObjectModel;
  readonly #operation: Operation;
  readonly #facts: HookFacts;
  #previous: Row | undefined;
  #stored: Row | undefined;

  /** Nothing, for an object that has none. */
  static around(
    write: Write,
    object: ObjectModel,
    operation: Operation,
    id: string,
    previous?: Row,
  ): RecordHooks | undefined {
    return hasHooks(write.session, object, HOOKS[operation])
      ? new RecordHooks(write, object, operation, id, previous)
      : undefined;
  }

  constructor(
    write: Write,
    object: ObjectModel,
    operation: Operation,
    id: string,
    previous: Row | undefined,
  ) {
    this.#write = write;
    this.#object = object;
    this.#operation = operation;
    this.#previous = previous;
    this.#facts = { operation, id, state: {}, isModified: (field) => this.#isModified(field) };
  }

  async before(hashed: Record<string, unknown> = {}): Promise<Amended> {
    const { session } = this.#write;
    const object = this.#object;
    const isShown = (key: string): boolean => !(key === "password_hash" && object.builtIn);
    const given = Object.fromEntries(
      Object.entries(hashed).flatMap(([key, value]) =>
        isShown(key) ? [[key, value instanceof HashedPassword ? value.reveal() : value]] : [],
      ),
    );
    if (this.#operation !== "delete") this.#facts.data = deepCopy(given);
    this.#facts.previousData = this.#previous && (await this.#show(this.#previous));
    await this.#run(HOOKS[this.#operation][0]);

    const data = this.#facts.data ?? {};
    const vouched = new Set(
      Object.keys({ ...given, ...data }).filter(
        (key) => !isDeepStrictEqual(own(given, key), own(data, key)),
      ),
    );
    const reserved = [...object.permissions.reserved].find(({ name }) => vouched.has(name));
    if (reserved)
      throw new LogicError(
        msg`A hook has changed ${quote(reserved.name)}, which only the account operations write.`,
      );
    const changes = Object.fromEntries([...vouched].map((key) => [key, own(data, key)]));
    const resolved = await resolveKeys(this.#write.trusted(), object, changes);
    return {
      data: { ...hashed, ...((await hashPasswords(session, object, resolved)) as object) },
      vouched,
    };
  }

  /** `row` is the record as it is stored now or, after a delete, as it was. */
  async after(row: Row): Promise<void> {
    const [, hook] = HOOKS[this.#operation];
    const result = await this.stored(row);
    await this.#run(hook);
    if (isPlainObject(this.#facts.result))
      this.#write.amendReply(this.#object, row.id, [result, asJson(this.#facts.result) as Values]);
  }

  /** Arranges for `afterCommit`, which is all that a restore runs. */
  async stored(row: Row): Promise<Row> {
    const { session } = this.#write;
    const result = await this.#show(row);
    this.#stored = row;
    Object.assign(this.#facts, { id: row.id, result: deepCopy(result) });
    const facts = { ...this.#facts, result: deepCopy(result) };
    for (const handler of hooksOn(session, this.#object, "afterCommit")) {
      session.afterCommit(`${this.#object.name}.afterCommit`, (outside) =>
        runHook(outside, this.#object, "afterCommit", handler, facts),
      );
    }
    return result;
  }

  async #run(hook: HookName): Promise<void> {
    const { session } = this.#write;
    const before = session.unit?.writes;
    await runHooks(session, this.#object, hook, this.#facts);
    if (session.unit?.writes !== before) this.#write.noteOtherWrites();
  }

  async #show(row: Row): Promise<Row> {
    return (
      await showRows(this.#write.session.trusted(), this.#object, [structuredClone(row)])
    )[0] as Row;
  }

  #isModified(name: string): boolean {
    const field = this.#object.fields.get(name);
    if (!field)
      throw new LogicError(
        msg`${quote(this.#object.name)} has no field ${quote(name)}. ${didYouMean(name, this.#object.fields.keys())}`,
      );
    if (this.#operation === "delete") return false;
    const was = cell(this.#previous ?? {}, name);
    if (this.#stored) return !isDeepStrictEqual(cell(this.#stored, name), was);
    const given = own(this.#facts.data ?? {}, name);
    // In its stored form, so that another spelling of the same value is no change.
    return (
      given !== undefined && !isDeepStrictEqual(given === null ? null : field.parse(given), was)
    );
  }
}
