import {
  type AggregateDefinition,
  allOf,
  type DomainEvent,
  isPlainObject,
  type LoadedAggregate,
  msg,
  type Untyped,
} from "@plinth/types";
import { uuidv7 } from "uuidv7";
import { joinRunning } from "../../kernel/code/ambient.ts";
import { LogicError } from "../../kernel/code/errors.ts";
import type { Session } from "../../kernel/session.ts";
import { staleStream } from "../../records/outbox/append.ts";
import { eventFrom, readEvents, type StoredEvent, streamKey } from "../../records/outbox/log.ts";
import { readId, readParameters, readWholeNumber } from "../../records/plan/parameters.ts";
import type { Emitter } from "./emitter.ts";

type Definition = AggregateDefinition<unknown, Untyped>;

const EVENTS_AT_ONCE = 1_000;

function isAggregate(given: unknown): given is Definition {
  return (
    isPlainObject(given) &&
    typeof given.name === "string" &&
    typeof given.apply === "function" &&
    given.initial !== undefined
  );
}

async function* eventsIn(session: Session, stream: string): AsyncGenerator<StoredEvent> {
  for (let after = 0; ; after += EVENTS_AT_ONCE) {
    const where = allOf([
      { op: "=", column: "stream", value: stream },
      { op: ">", column: "version", value: after },
    ]);
    const events = await readEvents(session, {
      where,
      order: [{ column: "version", descending: false }],
      limit: EVENTS_AT_ONCE,
    });
    yield* events;
    if (events.length < EVENTS_AT_ONCE) return;
  }
}

/** Folds an aggregate's stream into its state. */
export async function loadAggregate(
  session: Session,
  emitter: Emitter,
  definition: unknown,
  given: unknown,
  options: unknown,
): Promise<LoadedAggregate<unknown, Untyped>> {
  if (!isAggregate(definition))
    throw new LogicError(
      msg`\`load\` takes what \`defineAggregate({ name, initial, apply })\` gives, and an id.`,
    );
  const id = readId(given);
  const expected = readWholeNumber(
    "version",
    readParameters(options, ["version"], "options").version,
    0,
  );
  const { user, project, request } = session.caller;
  const stream = streamKey(project, `aggregate ${definition.name} ${id}`);
  let state: unknown =
    typeof definition.initial === "function"
      ? definition.initial()
      : structuredClone(definition.initial);
  let version = 0;

  function apply(event: DomainEvent): void {
    // An `apply` that changes the state in place need not return it.
    state = (definition as Definition).apply(state, event) ?? state;
    version++;
  }
  await joinRunning(session, async (joined) => {
    for await (const event of eventsIn(joined, stream)) apply(eventFrom(event));
  });
  if (version !== (expected ?? version)) throw staleStream(expected ?? version);

  return {
    id,
    get state() {
      return state;
    },
    get version() {
      return version;
    },
    raise(name: string, payload?: object) {
      const event = { ...emitter.check(name, payload), id: uuidv7(), stream, version: version + 1 };
      apply({
        ...event,
        payload: structuredClone(event.payload),
        at: session.clock.instant(),
        user: user ? { id: user.id } : null,
        correlationId: request?.correlationId ?? null,
      });
      return emitter.store(event);
    },
  };
}
