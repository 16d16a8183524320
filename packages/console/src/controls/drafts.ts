import type { Json, Values } from "@plinth/types";
import { t } from "../i18n/t.ts";
import type { FieldInfo } from "../metadata/objects.ts";
import { type Draft, Unfinished } from "./control-props.ts";

/** What has been changed in a form, by field. */
export type Drafts = ReadonlyMap<string, Draft>;

/** The form cannot be sent as it is. */
export class UnfinishedError extends Error {
  readonly fields: Map<string, string>;

  constructor(fields: Map<string, string>) {
    super(t("Some fields need attention."));
    this.fields = fields;
  }
}

export function valuesFrom(drafts: Drafts): Values {
  const unfinished = [...drafts].flatMap(([name, draft]): [string, string][] =>
    draft instanceof Unfinished ? [[name, draft.reason]] : [],
  );
  if (unfinished.length > 0) throw new UnfinishedError(new Map(unfinished));
  return Object.fromEntries(drafts) as Values;
}

/** An untouched switch looks off, so that is its value where one is required. */
export function switchedOff(fields: Readonly<Record<string, FieldInfo>>): Values {
  const switches = Object.values(fields).filter(
    (field) =>
      field.type === "boolean" &&
      field.required &&
      !field.hidden &&
      field.editable !== false &&
      field.default === undefined,
  );
  return Object.fromEntries(switches.map(({ name }) => [name, false]));
}

/** What a new record's control shows. A default such as `now` is left to the server. */
export function defaultOf({ default: given = null, type }: FieldInfo, user: string): Json {
  if (given === "$current_user.id") return user;
  return /^(date|time|datetime)$/.test(type) && /^(now|today)/i.test(String(given)) ? null : given;
}
