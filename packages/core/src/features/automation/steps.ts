import {
  type Automation,
  isChangeOf,
  type NamedAction,
  type ObjectModel,
  type Step,
  type StepAction,
  type WebhookAction,
} from "@plinth/schema";
import {
  isPlainObject,
  type Json,
  PlinthError,
  type Row,
  type Scalar,
  type Values,
} from "@plinth/types";
import { Emitter } from "../../api/logic/emitter.ts";
import { REDACTED, redactError, scalarsIn, secretsIn } from "../../kernel/code/redact.ts";
import { asJson, runCode } from "../../kernel/code/run-code.ts";
import { jobConsumer } from "../../kernel/queue/consumer.ts";
import { enqueue } from "../../kernel/queue/queue.ts";
import { readRow } from "../../kernel/read-row.ts";
import type { Session } from "../../kernel/session.ts";
import { loadScopes } from "../../records/compute/scope.ts";
import { eventFor, type StoredEvent, secretsOf } from "../../records/outbox/log.ts";
import * as writes from "../../records/write/entry-points.ts";
import { showRows } from "../../records/write/present.ts";
import { findCommand, storedCall } from "../jobs/commands.ts";
import { compose } from "../mail/compose.ts";
import { queueMail } from "../mail/send.ts";
import { queueWebhook } from "../webhooks/send.ts";
import { withoutSecrets } from "./triggers.ts";

/** What one run is about. */
interface Occasion {
  /** The record, locked. */
  readonly row?: Row;
  /** What is known of it, if it is gone. */
  readonly copy?: Row;
  readonly event?: StoredEvent;
}

function withoutRedacted(value: Json): Json {
  if (Array.isArray(value)) return value.map(withoutRedacted);
  if (!isPlainObject(value)) return value;
  const kept = Object.entries(value).filter(([, item]) => item !== REDACTED);
  return Object.fromEntries(kept.map(([key, item]) => [key, withoutRedacted(item)]));
}

/** `shown` also hides what only looks like a secret, so a record's change goes by its fields. */
function sharedPayload({ engine }: Session, { name, payload, shown }: StoredEvent): Json {
  const object = engine.model.find(name.split(".")[0] ?? "");
  if (!object || !isChangeOf(object, name)) return withoutRedacted(shown ?? payload);
  const { _previous: previous } = payload as Row;
  return {
    ...withoutSecrets(object, payload as Row),
    ...(isPlainObject(previous) && { _previous: withoutSecrets(object, previous) }),
  };
}

/** One run's steps, in order. Each sees the record as those before it have left it. */
class Run {
  readonly #session: Session;
  readonly #automation: Automation;
  readonly #event: StoredEvent | undefined;
  #record: Row | undefined;
  #exists: boolean;
  #mayHaveChanged = false;
  /** The sensitive values that its placeholders have read so far. */
  readonly #secrets: Scalar[] = [];

  constructor(session: Session, automation: Automation, { row, copy, event }: Occasion) {
    this.#session = session;
    this.#automation = automation;
    this.#event = event;
    this.#record = row ?? copy;
    this.#exists = row !== undefined;
  }

  async all(): Promise<void> {
    for (const [at, step] of this.#automation.steps.entries()) {
      try {
        await this.#take(step);
      } catch (error) {
        if (!(error instanceof PlinthError) || error.status >= 500) throw error;
        const reason = `Step ${at + 1} (${step.action.kind}): ${error.message}`;
        throw redactError(new Error(reason), this.#secrets);
      }
    }
  }

  async #take({ action, paths, holds, valuesIn, sensitive }: Step): Promise<void> {
    const session = this.#session;
    const { object = session.engine.model.builtIns.users } = this.#automation;
    const record = (await this.#currentRecord()) ?? {};
    const scopeOf = await loadScopes(session, object, [record], paths);
    const scope = {
      ...scopeOf(record),
      event: asJson(this.#event && eventFor(session, this.#event)),
    };
    if (!holds(scope)) return;

    const values = valuesIn(scope);
    this.#secrets.push(...sensitive.flatMap((path) => scalarsIn(values[path] ?? null)));
    await this.#act(session.knowing(this.#secrets), object, action, values);
  }

  async #act(
    session: Session,
    object: ObjectModel,
    action: StepAction,
    values: Values,
  ): Promise<void> {
    const id = this.#exists ? this.#record?.id : undefined;
    this.#mayHaveChanged = ["update", "create", "delete", "call"].includes(action.kind);
    switch (action.kind) {
      case "update":
        return void (id && (await writes.update(session, object, id, action.data(values))));
      case "delete":
        return void (id && (await writes.remove(session, object, id, {})));
      case "create":
        return void (await writes.create(session, action.object, action.data(values)));
      case "call":
        return this.#call(session, action, values);
      case "emit":
        return new Emitter(session).emit(action.name.value, action.data(values));
      case "webhook":
        return this.#webhook(action, values);
      case "mail": {
        const request = { ...(action.message(values) as Values), template: action.template?.name };
        for (const draft of compose(session, request, values)) await queueMail(session, draft);
      }
    }
  }

  async #currentRecord(): Promise<Row | undefined> {
    const { object } = this.#automation;
    if (object && this.#record && this.#exists && this.#mayHaveChanged) {
      const row = await readRow(this.#session, object, this.#record.id);
      [this.#record, this.#exists] = [row ?? this.#record, row !== undefined];
    }
    this.#mayHaveChanged = false;
    return this.#record;
  }

  /** A command that wants no transaction follows this one, in the automation's own lane, so that a schedule waits for it too. */
  async #call(
    session: Session,
    { name: { value: name }, data }: NamedAction,
    values: Values,
  ): Promise<void> {
    const command = findCommand(session.engine.logic, name);
    if (!command || command.isAtomic)
      return void (await session.engine.catalog
        .findNamed(session, name)
        .run(session, data(values)));
    const call = storedCall(session, command, data(values));
    await enqueue(session, jobConsumer("automation", this.#automation.name), call);
  }

  async #webhook(action: WebhookAction, values: Values): Promise<void> {
    const [session, event] = [this.#session, this.#event];
    await queueWebhook(session, this.#automation, action, values, {
      type: event ? eventFor(session, event).name : this.#automation.name,
      timestamp: event?.at ?? session.clock.instant(),
      data: action.body ? action.body(values) : await this.#defaultData(),
    });
  }

  async #defaultData(): Promise<Json> {
    const { object } = this.#automation;
    if (this.#event) return sharedPayload(this.#session, this.#event);
    if (!object || !this.#record) return {};
    const [shown] = await showRows(this.#session, object, [this.#record]);
    return withoutSecrets(object, shown as Row);
  }
}

/** Runs them in the session's transaction, bounded like any of the app's code. */
export function runSteps(
  session: Session,
  automation: Automation,
  occasion: Occasion,
): Promise<void> {
  const { name, object } = automation;
  const { row, event } = occasion;
  const secrets = [
    ...secretsIn(object?.fields.values() ?? [], [row]),
    ...(event ? secretsOf(event) : []),
  ];
  return runCode(session, { name, secrets }, (inside) =>
    new Run(inside, automation, occasion).all(),
  );
}
