import {
  fieldRefusal,
  InvalidRecordError,
  type Problem,
  problemWith,
  readParameters,
  refuseIfAny,
  type Session,
} from "@plinth/core";
import { didYouMean, type Field, type ObjectModel, Refusal, wrongParameter } from "@plinth/schema";
import {
  isPlainObject,
  isStorableText,
  type Message,
  MOST_UNKNOWN_KEYS,
  msg,
  quote,
} from "@plinth/types";

export type Body = Record<string, unknown>;

export function readBody(input: unknown): Body {
  if (!isPlainObject(input)) throw wrongParameter("body", msg`an object`, input);
  return input;
}

export function problem(field: string, rule: string, message: Message): Problem {
  return { field, rule, message };
}

/** The value, if it is text that can be stored and is not empty. */
export function textIn(value: unknown): string | undefined {
  return typeof value === "string" && value !== "" && isStorableText(value) ? value : undefined;
}

/** A body that has each of these keys, with text in it, and no other. */
export function readTexts<Name extends string>(
  input: unknown,
  names: readonly Name[],
): Record<Name, string> {
  const given = readParameters(input, names, "body");
  const missing = names.filter((name) => typeof given[name] !== "string" || given[name] === "");
  refuseIfAny(
    missing.map((name) => problem(name, "required", msg`${quote(name)} is required, as text.`)),
  );
  return given as Record<Name, string>;
}

/** An address in its stored form, or why it is none. */
export function parseEmail({ engine }: Session, given: unknown): string | Problem {
  const field = engine.model.builtIns.users.fields.get("email") as Field;
  const parsed =
    (given ?? "") === "" ? new Refusal("required", msg`is required`) : field.parse(given);
  return parsed instanceof Refusal ? problemWith(field, parsed) : String(parsed);
}

export function readEmail(session: Session, given: unknown): string {
  const email = parseEmail(session, given);
  if (typeof email !== "string") throw new InvalidRecordError([email]);
  return email;
}

/**
 * The rest of a body, which may set only the fields that `mayEdit` accepts. The account operations
 * write as trusted code, so this is what stands between a caller and `id`, `status` or `owner`.
 */
export function readFields(
  session: Session,
  object: ObjectModel,
  data: Body,
  mayEdit: (field: Field) => boolean,
): Problem[] {
  const editable = [...object.fields.values()].filter(
    (field) => field.origin === "input" && !field.readonly && mayEdit(field),
  );
  let unknown = 0;
  return Object.entries(data).flatMap(([name, value]) => {
    const field = object.fields.get(name);
    if (!field) {
      if (++unknown > MOST_UNKNOWN_KEYS) return [];
      const hint = didYouMean(
        name,
        editable.map((each) => each.name),
      );
      return problem(
        name,
        "unknown_field",
        msg`${quote(object.name)} has no field ${quote(name)}. ${hint}`,
      );
    }
    if (!editable.includes(field)) throw fieldRefusal(session.caller, object, field);
    const parsed = value === null ? null : field.parse(value);
    return parsed instanceof Refusal ? problemWith(field, parsed) : [];
  });
}
