import { type Field, type Rule, type Scope, toText } from "@plinth/schema";
import { cell, type Message } from "@plinth/types";
import type { Change } from "../../kernel/change.ts";
import { REDACTED } from "../../kernel/code/redact.ts";

/**
 * The author's message with its `{{field}}` values. A value that the caller could not read in the
 * record is not shown here either.
 */
export function fillMessage(
  message: Message,
  rule: Rule,
  { object, before }: Change,
  scope: Scope,
  canSee: (field: Field) => boolean,
): Message {
  const stateField = rule.check.kind === "state_machine" ? rule.check.field : undefined;

  function find(name: string): { field: Field | undefined; isOld: boolean } {
    const [, age, bare = ""] = /^(old|new)_(.+)$/.exec(name) ?? [];
    if (stateField && bare === "status") return { field: stateField, isOld: age === "old" };
    const field = object.fields.get(name);
    return field
      ? { field, isOld: false }
      : { field: object.fields.get(bare), isOld: age === "old" };
  }

  return message.with((name) => {
    const { field, isOld } = find(name);
    if (!field) return undefined;
    if (field.sensitive || !canSee(field)) return REDACTED;
    const record = isOld ? before : scope.record;
    if (!record) return "";
    const { computed } = field;
    return toText(
      field.isLive && computed?.kind === "formula"
        ? computed.valueOrNull({ ...scope, record })
        : cell(record, field.name),
    );
  });
}
