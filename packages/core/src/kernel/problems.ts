import type { Field, ObjectModel, Refusal, Rule } from "@plinth/schema";
import {
  type ErrorBody,
  type Message,
  msg,
  PlinthError,
  render,
  shorten,
  type Text,
  type Translate,
  ValidationError,
  type Values,
} from "@plinth/types";

const MOST_IN_MESSAGE = 5;
const MOST_IN_DETAILS = 1_000;

/** One thing that is wrong with a record. */
export interface Problem {
  readonly rule: string;
  /** Null for a problem with the record as a whole. */
  readonly field: string | null;
  readonly message: Text;
  readonly errorCode?: string;
  /** The condition of a transition that the record does not meet. */
  readonly guard?: string;
  /** `error` unless given. */
  readonly severity?: Rule["severity"];
}

export function problemWith(field: Field, { rule, reason, message }: Refusal): Problem {
  return { rule, field: field.name, message: message ?? msg`${field.label} ${reason}.` };
}

/** As many of the problems as can be shown, named from a record that holds theirs under `path`. */
export function nested(path: string, problems: readonly Problem[]): Problem[] {
  return problems.slice(0, MOST_IN_DETAILS).map((problem) => ({
    ...problem,
    field: [path, problem.field].filter(Boolean).join(".") || null,
  }));
}

/** An author's message may lack a full stop, and would then run into the next. */
function asSentence(message: Text): Text {
  return /[.!?。！？]$/.test(render(message)) ? message : msg`${message}.`;
}

function summarise(problems: readonly Problem[]): Text {
  const shown = problems.slice(0, MOST_IN_MESSAGE).map(({ field, message }) => {
    const sentence = problems.length > 1 ? asSentence(message) : message;
    return field?.includes(".") ? msg`${shorten(field)}: ${sentence}` : sentence;
  });
  const text = shown.reduce((all, message): Message => msg`${all} ${message}`);
  const more = problems.length - shown.length;
  return more > 0 ? msg`${text} There are ${more} more problems.` : text;
}

export function describeProblem(
  { rule, field, message, errorCode, guard }: Problem,
  translate?: Translate,
): Record<string, string | null> {
  return {
    rule,
    field: field && shorten(field),
    message: render(message, translate),
    error_code: errorCode ?? rule.toUpperCase(),
    ...(guard !== undefined && { guard }),
  };
}

function describe(problems: readonly Problem[], translate?: Translate): Values {
  const errors = problems
    .slice(0, MOST_IN_DETAILS)
    .map((problem) => describeProblem(problem, translate));
  const firsts = errors.filter(
    ({ field }, at) => field !== null && errors.findIndex((other) => other.field === field) === at,
  );
  return {
    fields: Object.fromEntries(firsts.map(({ field, message }) => [field, message])),
    errors,
  };
}

/** All that is wrong with one record. */
export class InvalidRecordError extends ValidationError {
  override readonly name = "ValidationError";
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super({ message: summarise(problems), details: describe(problems) });
    this.problems = problems;
  }

  get summary(): Text {
    return summarise(this.problems);
  }

  override toBody(translate?: Translate): ErrorBody {
    const body = super.toBody(translate);
    return { ...body, details: { ...body.details, ...describe(this.problems, translate) } };
  }
}

/** A uniqueness rule that the store itself refused, because another write got there first. */
export class LostRaceError extends InvalidRecordError {}

export function refuseIfAny(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new InvalidRecordError(problems);
}

/** Adds facts to an error on its way out, such as which of several records it is about. */
export async function withDetails<T>(details: Values, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof PlinthError)
      Object.assign(error.details, { ...details, ...error.details });
    throw error;
  }
}

/** A problem in a record that the caller did not name says which object it is in. */
export async function onBehalf(object: ObjectModel, work: Promise<unknown>): Promise<void> {
  try {
    await work;
  } catch (error) {
    throw error instanceof InvalidRecordError
      ? new InvalidRecordError(nested(object.name, error.problems))
      : error;
  }
}
