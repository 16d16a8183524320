import type { Guard, Rule } from "@plinth/schema";
import { type Message, msg, quote, type Text } from "@plinth/types";
import type { Problem } from "../../kernel/problems.ts";

/** Why a rule does not hold. */
export interface Failure {
  readonly message: Text;
  /** Whether the message stands even if the rule has one. */
  readonly isOwn?: boolean;
  readonly errorCode?: string;
  /** For a refused transition, the conditions that the record does not meet. */
  readonly guards?: readonly Guard[];
}

export function brokenRule({ name }: Rule): Message {
  return msg`The record breaks the rule ${quote(name)}.`;
}

export function duplicateOf(rule: Rule): Message {
  return msg`Another record has the same values, which the rule ${quote(rule.name)} forbids.`;
}

export function problemFrom(
  rule: Rule,
  message: Text,
  errorCode: string = rule.errorCode,
): Problem {
  return {
    rule: rule.name,
    field: rule.field ?? null,
    message,
    errorCode,
    severity: rule.severity,
  };
}
