import { isDeepStrictEqual } from "node:util";
import { didYouMean, later, readDuration } from "@plinth/schema";
import {
  type Enqueue,
  isStorableText,
  type Json,
  msg,
  quote,
  readDate,
  readDatetime,
  type Scalar,
  type Untyped,
} from "@plinth/types";
import { readProcedureInput } from "../../api/logic/procedures.ts";
import { camelCase } from "../../api/operations/catalog.ts";
import { LogicError } from "../../kernel/code/errors.ts";
import type { Logic, Procedure } from "../../kernel/code/logic.ts";
import { redact } from "../../kernel/code/redact.ts";
import { asJson } from "../../kernel/code/run-code.ts";
import { storeForLater } from "../../kernel/code/store-for-later.ts";
import type { Engine } from "../../kernel/engine.ts";
import type { Attempt } from "../../kernel/queue/consumer.ts";
import { type Consumer, jobConsumer, jobOf } from "../../kernel/queue/consumer.ts";
import { enqueue, removeKeyed } from "../../kernel/queue/queue.ts";
import { doubling, type RetryPolicy } from "../../kernel/queue/retries.ts";
import type { Session } from "../../kernel/session.ts";
import { lockName } from "../../kernel/transaction/named-lock.ts";
import { streamKey } from "../../records/outbox/log.ts";
import { readParameters } from "../../records/plan/parameters.ts";

/** A command's run, as the queue holds it. */
export interface StoredCall {
  readonly data: { command: string };
  readonly payload: { input: Json } | { encrypted: string };
}

/** What is encrypted: an input, with those of its caller's secrets that it holds. */
type SecretInput = { input: Json; secrets?: Scalar[] };

/** Over about eight minutes, for a command that needs another service. */
export const COMMAND_RETRIES: RetryPolicy = doubling(10, 1_000);

export function findCommand(
  { procedures, internalCommands }: Logic,
  name: string,
): Procedure | undefined {
  const found = procedures.get(camelCase(name)) ?? internalCommands.get(camelCase(name));
  return found?.kind === "command" ? found : undefined;
}

function requireCommand(logic: Logic, name: unknown): Procedure {
  const command = typeof name === "string" ? findCommand(logic, name) : undefined;
  if (command) return command;
  const known = [...logic.procedures.keys(), ...logic.internalCommands.keys()];
  const hint = didYouMean(
    String(name),
    known.filter((each) => findCommand(logic, each)),
  );
  throw new LogicError(msg`There is no command ${quote(String(name))} to enqueue. ${hint}`);
}

/** Checks the input now, while the caller can still be told. Only an input with a secret is encrypted, since a job may outlive the key. */
export function storedCall(
  { engine, frame }: Session,
  command: Procedure,
  given: unknown,
): StoredCall {
  const input = readProcedureInput(command, asJson(given ?? {}));
  const shown = redact(command.input.redact(input), frame.secrets);
  const secrets = frame.secrets.filter((each) => !isDeepStrictEqual(redact(input, [each]), input));
  return {
    data: { command: command.name },
    payload: isDeepStrictEqual(shown, input)
      ? { input }
      : { encrypted: engine.host.vault.encrypt({ input, secrets }) },
  };
}

function readDueTime({ clock, engine }: Session, after: unknown, at: unknown): number | undefined {
  const zone = engine.model.config.timeZone;
  if (after !== undefined && at !== undefined)
    throw new LogicError(msg`A job takes \`after\` or \`at\`, and not both.`);
  if (after !== undefined) {
    const length = typeof after === "string" ? readDuration(after) : undefined;
    if (length) return later(clock.now(), length, zone);
    throw new LogicError(msg`A job's \`after\` is a length of time, such as 30s, 15m, 2h or 3d.`);
  }
  if (at === undefined) return undefined;
  const text = String(asJson(at));
  const instant = readDate(text) ? zone.startOfDay(text) : readDatetime(text);
  if (instant) return Date.parse(instant);
  throw new LogicError(msg`A job's \`at\` is a Date, or text such as 2026-03-01T08:30:00Z.`);
}

function readKey({ caller }: Session, key: unknown): string {
  if (typeof key === "string" && key !== "" && isStorableText(key))
    return streamKey(caller.project, `job/${key}`);
  throw new LogicError(msg`A job's key is text that is not empty.`);
}

/** Two transactions that use one key take turns, since neither could see the other's job. */
async function takeKey(session: Session, key: string): Promise<boolean> {
  await lockName(session, session.engine.model.builtIns.users.datasource, [key]);
  return removeKeyed(session, key);
}

/** A mistake is thrown at once, so that code which does not wait fails all the same. */
export function enqueueFor(outer: Session): Enqueue<Untyped> {
  function add(name: unknown, input?: unknown, options?: unknown): Promise<void> {
    const { after, at, key: givenKey } = readParameters(options, ["after", "at", "key"], "options");
    const call = storedCall(outer, requireCommand(outer.engine.logic, name), input);
    const dueAt = readDueTime(outer, after, at);
    const key = givenKey === undefined ? null : readKey(outer, givenKey);
    const data = {
      ...call.data,
      ...(key !== null && { key: redact(String(givenKey), outer.frame.secrets) }),
    };
    return storeForLater(outer, async (session) => {
      if (key !== null) await takeKey(session, key);
      await enqueue(session, jobConsumer("command", data.command), { ...call, key, dueAt, data });
    });
  }

  function cancel(given: unknown): Promise<boolean> {
    const key = readKey(outer, given);
    return storeForLater(outer, (session) => takeKey(session, key)).then(Boolean);
  }
  return Object.assign(add, { cancel });
}

/** Runs the call that an entry holds. */
export async function runStoredCall(attempt: Attempt, session: Session): Promise<void> {
  const { engine } = session;
  const { command } = attempt.entry.data as StoredCall["data"];
  const payload = await attempt.payload<StoredCall["payload"]>();
  const { input, secrets = [] }: SecretInput =
    "input" in payload ? payload : engine.host.vault.decrypt<SecretInput>(payload.encrypted);
  const run = (inside: Session): Promise<Json> =>
    engine.catalog.findNamed(inside, command).run(inside.knowing(secrets), input);
  return requireCommand(engine.logic, command).isAtomic
    ? attempt.atomically(session, run)
    : attempt.leased(() => run(session));
}

export function commandConsumer({ logic }: Engine, consumer: string): Consumer | undefined {
  const { kind, name = "" } = jobOf(consumer) ?? {};
  if (kind !== "command" || !findCommand(logic, name)) return undefined;
  return {
    retries: COMMAND_RETRIES,
    handle: (attempt) =>
      runStoredCall(attempt, attempt.session.as({ isSystem: true, author: `job:${name}` })),
  };
}
