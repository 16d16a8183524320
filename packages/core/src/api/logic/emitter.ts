import { type Model, parseJson, Refusal } from "@plinth/schema";
import { CHANGE_KINDS, isPlainObject, isStorableText, msg, quote } from "@plinth/types";
import { uuidv7 } from "uuidv7";
import { joinRunning } from "../../kernel/code/ambient.ts";
import { LogicError } from "../../kernel/code/errors.ts";
import { redact } from "../../kernel/code/redact.ts";
import { asJson } from "../../kernel/code/run-code.ts";
import type { Session } from "../../kernel/session.ts";
import { announce, append, type NewEvent } from "../../records/outbox/append.ts";
import { streamKey } from "../../records/outbox/log.ts";
import { readParameters } from "../../records/plan/parameters.ts";

/** A name with a dot is the runtime's: `orders.created`, `auth.logged_in`. */
export const EVENT_NAME: RegExp = /^\p{L}[\p{L}\p{N}_.:-]{0,119}$/u;

export function isRuntimeEvent(model: Model, name: string): boolean {
  const [first = "", ...rest] = name.split(".");
  return (
    rest.length > 0 &&
    (first === "auth" ||
      (model.find(first) !== undefined && CHANGE_KINDS.some((kind) => kind === rest.join("."))))
  );
}

/** The events of one run of a handler. One that it does not wait for is part of its work all the same. */
export class Emitter {
  readonly #session: Session;
  readonly #started: Promise<unknown>[] = [];
  /** So that what one handler emits is delivered in order. */
  #ownStream: string | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  readonly emit = (name: unknown, payload: unknown, options?: unknown): Promise<void> => {
    const { stream } = readParameters(options, ["stream"], "options");
    if (stream !== undefined && (typeof stream !== "string" || !isStorableText(stream)))
      throw new LogicError(msg`A stream's name is text.`);
    this.#ownStream ??= `call ${uuidv7()}`;
    return this.store({
      ...this.check(name, payload),
      stream:
        stream === undefined
          ? this.#ownStream
          : streamKey(this.#session.caller.project, `named ${stream}`),
    });
  };

  /** Throws at once, so that a handler which does not wait still fails. */
  check(name: unknown, given: unknown): NewEvent {
    const { engine, frame, caller } = this.#session;
    this.#session.requireWritable();
    if (typeof name !== "string" || !EVENT_NAME.test(name) || isRuntimeEvent(engine.model, name))
      throw new LogicError(
        msg`${quote(String(name))} cannot be emitted. Give the event a name of your own, such as OrderPlaced.`,
      );
    const payload = parseJson(asJson(given ?? {}));
    if (payload instanceof Refusal || !isPlainObject(payload))
      throw new LogicError(
        msg`The payload of ${quote(name)} must be an object that can be stored as JSON.`,
      );
    const contract = engine.logic.events.get(name)?.payload;
    const [problem] = contract?.problemsIn(payload) ?? [];
    if (problem)
      throw new LogicError(
        msg`The payload of ${quote(name)} does not fit its schema: ${problem.message}`,
      );
    const secrets = [...frame.secrets];
    const shown = contract?.redact(payload, secrets) ?? payload;
    return { name, payload, shown: redact(shown, secrets), project: caller.project };
  }

  store(event: NewEvent): Promise<void> {
    if (this.#session.frame.isReplay) return Promise.resolve();
    const write = (): Promise<void> =>
      joinRunning(this.#session, (session) =>
        session.atomically("record", async (inside) => {
          await append(inside, event);
          announce(inside, { name: event.name, project: event.project, payload: event.shown });
        }),
      );
    // In a transaction calls take turns anyway. Outside one, this keeps their order.
    const storing = this.#session.unit
      ? write()
      : (this.#started.at(-1) ?? Promise.resolve()).then(write, write);
    this.#started.push(storing);
    storing.catch(() => {});
    return storing;
  }

  /** An event that could not be stored fails the handler, unless there is no transaction and it has dealt with that. */
  async finish(): Promise<void> {
    await Promise.all(this.#started);
  }
}
