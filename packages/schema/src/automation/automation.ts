import type { Condition, Json, Test, Values } from "@plinth/types";
import type { Scope } from "../expressions/term.ts";
import type { Path } from "../filters/path.ts";
import type { MailTemplate } from "../mail/mail-template.ts";
import type { ObjectModel } from "../model.ts";
import type { Located } from "../shapes/shape.ts";
import type { Schedule } from "../time/cron.ts";
import type { Template } from "./template.ts";

/** One `*.automation.yml` file: what sets it off, and the steps of each run. */
export interface Automation {
  /** The file's name, without its suffixes. */
  readonly name: string;
  readonly file: string;
  /** Whose record a run is about, if it is about one. */
  readonly object: ObjectModel | undefined;
  readonly trigger: AutomationTrigger;
  readonly steps: readonly Step[];
  /** Its trigger, for people. */
  readonly summary: string;
  /** The keys that it reads in an event's payload. */
  readonly payloadKeys: readonly Located<string>[];
}

/** A record comes to match. */
interface MatchTrigger {
  readonly kind: "match";
  readonly matches: Test;
}

interface Timed {
  readonly matches: Test;
  /** The fields that decide whether a record has a timer, and for when. */
  readonly reads: readonly string[];
  /** Changes when the stored timers may no longer be the right ones. */
  readonly definition: Json;
}

/** A record has matched for some time. */
interface AfterTrigger extends Timed {
  readonly kind: "after";
  dueAt(since: number): number;
}

/** The time in one of a record's fields has come. */
interface AtTrigger extends Timed {
  readonly kind: "at";
  dueAt(record: Values): number | undefined;
}

export type TimerTrigger = AfterTrigger | AtTrigger;

export interface EventTrigger {
  readonly kind: "event";
  /** A record's change stands under its object's full name. */
  readonly events: readonly Located<string>[];
  /** For a change of the automation's object. */
  readonly matches: Test;
  /** An update counts only if it changes one of these. */
  readonly changed: readonly string[] | undefined;
}

export interface ScheduleTrigger {
  readonly kind: "schedule";
  readonly schedule: Schedule;
  readonly where: Condition | undefined;
  /** Changes with the times. */
  readonly definition: Json;
}

export type AutomationTrigger = MatchTrigger | TimerTrigger | EventTrigger | ScheduleTrigger;

/** Makes a value from those of a step's placeholders, by their paths. */
export type Fill = (values: Values) => Json;

export interface Step {
  readonly action: StepAction;
  /** The stored fields that it reads, in the record and through lookups. */
  readonly paths: readonly Path[];
  /** Its `if`. */
  holds(scope: Scope): boolean;
  /** The values of its placeholders. */
  valuesIn(scope: Scope): Values;
  /** The placeholders that read a `sensitive` field, in the record or through lookups. */
  readonly sensitive: readonly string[];
}

export interface MailAction {
  readonly kind: "mail";
  readonly template: MailTemplate | undefined;
  /** All else that `mail` takes in code. */
  readonly message: Fill;
}

export interface WebhookAction {
  readonly kind: "webhook";
  /** The URL as it is written, by which a webhook that waits finds its step again. */
  readonly written: string;
  readonly url: Template;
  readonly secret: string | undefined;
  readonly headers: ReadonlyMap<string, Template>;
  readonly body: Fill | undefined;
}

/** A call or an event. Its name and keys are checked once the app's code is loaded. */
export interface NamedAction {
  readonly kind: "call" | "emit";
  readonly name: Located<string>;
  readonly data: Fill;
  /** Those of the input or payload, unless that is one placeholder. */
  readonly keys: readonly Located<string>[] | undefined;
}

export type StepAction =
  | { readonly kind: "update"; readonly data: Fill }
  | { readonly kind: "create"; readonly object: ObjectModel; readonly data: Fill }
  | { readonly kind: "delete" }
  | NamedAction
  | MailAction
  | WebhookAction;
