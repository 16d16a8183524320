import { CHANGE_KINDS, type Json } from "@plinth/types";
import { type Input, Inputs } from "../expressions/inputs.ts";
import { valueAtKeys } from "../expressions/json-value.ts";
import { type Scope, type Term, toJson } from "../expressions/term.ts";
import { Mistake } from "../mistake.ts";
import type { Field, ObjectModel } from "../model.ts";
import type { Linker } from "../objects/linker.ts";
import { didYouMean, nearest } from "../suggest.ts";

const EVENT_KEYS = ["id", "name", "payload", "at", "user", "correlationId"];

/** What the runs of an automation are about. */
export interface Subject {
  readonly object: ObjectModel | undefined;
  /** Empty unless it has `on`. */
  readonly events: readonly string[];
  /** False if it is sure that no run is in a project. */
  readonly mayHaveProject: boolean;
}

/** Where a placeholder's value comes from. */
export interface Source {
  /** The field that is or holds the value, unless that is the event or a time. */
  readonly field?: Field;
  read(scope: Scope): Json;
}

export function isChangeOf(object: ObjectModel | undefined, event: string): boolean {
  return CHANGE_KINDS.some((kind) => object && event === `${object.name}.${kind}`);
}

/** What a step reads: the record as any expression does, and the event. */
export class RunInputs extends Inputs {
  /** The keys that it has read in a payload of the app's own. */
  readonly payloadKeys: string[] = [];
  readonly #subject: Subject;
  readonly #linker: Linker;

  constructor(subject: Subject, linker: Linker) {
    // With no record, `field` refuses every name before the object is asked.
    super(subject.object ?? linker.object("system_users"), linker);
    this.#subject = subject;
    this.#linker = linker;
  }

  override hasField(names: readonly string[]): boolean {
    return !this.#namesEvent(names) && super.hasField(names);
  }

  override field(names: readonly string[]): Input {
    if (this.#subject.object) return super.field(names);
    const path = names.join(".");
    const mend =
      this.#subject.events.length > 0 ? `write \`event.payload.${path}\`` : "give it an `object`";
    throw new Mistake(`this automation has no record to read \`${path}\` from; ${mend}`);
  }

  override term(names: readonly string[]): Term {
    if (!this.#namesEvent(names)) return super.term(names);
    const keys = this.#checkEventKeys(names.slice(1));
    return { type: "a JSON value", evaluate: ({ event = null }) => valueAtKeys(event, keys) };
  }

  value(path: string): Source {
    const names = path.split(".");
    if (this.#namesEvent(names) || path.startsWith("$")) {
      const { evaluate } = this.term(names);
      return { read: (scope) => toJson(evaluate(scope)) };
    }
    const { field, read, keys } = this.field(names);
    return { field, read: (scope) => toJson(valueAtKeys(read(scope), keys)) };
  }

  /** A field called `event` goes first, and `$event` is always the event. */
  #namesEvent([first]: readonly string[]): boolean {
    const { object } = this.#subject;
    return first === "$event" || (first === "event" && !object?.fields.has(first));
  }

  #checkEventKeys(keys: readonly string[]): readonly string[] {
    const { object, events } = this.#subject;
    const [key, inner, previous] = keys;
    if (events.length === 0) throw new Mistake("only an automation with `on` has an `event`");
    if (key !== undefined && !EVENT_KEYS.includes(key)) {
      const mend = nearest(key, EVENT_KEYS, 2)
        ? didYouMean(key, EVENT_KEYS)
        : `Did you mean \`event.payload.${keys.join(".")}\`?`;
      throw new Mistake(`an event has no \`${key}\`. ${mend}`);
    }
    if (key !== "payload" || inner === undefined) return keys;

    const field = inner === "_previous" ? previous : inner;
    if (!object || !events.every((event) => isChangeOf(object, event)))
      this.payloadKeys.push(inner);
    else if (field !== undefined) this.#linker.storedField(object, field);
    return keys;
  }
}
