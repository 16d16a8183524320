import type { Condition, Json } from "@plinth/types";
import { checkOption } from "../expressions/comparison.ts";
import { Mistake } from "../mistake.ts";
import type { Field, ObjectModel } from "../model.ts";
import type { Linker } from "../objects/linker.ts";
import { namesTime } from "../time/relative.ts";
import { planFilter } from "./filter.ts";
import { checkKeys } from "./keys.ts";
import { applyOperator } from "./operators.ts";
import type { Viewer } from "./path.ts";
import { quantifierIn } from "./quantifiers.ts";
import { subjectFor } from "./subject.ts";
import { readFilter } from "./syntax.ts";

/* Filters that stand in object files, and are compiled at load. */

const EXACT_OPERATORS = /^(=|==|!=|<>|in|nin|not in|\$eq|\$ne|\$in|\$nin)$/i;

const SPELLINGS = new Map([
  ["not_in", "nin"],
  ["starts_with", "startswith"],
  ["ends_with", "endswith"],
]);

/** Conditions in files have a few spellings of their own. */
export function asFilterOperator(spelling: string): string {
  return SPELLINGS.get(spelling) ?? spelling;
}

/** A select compared with a word that is not an option is a typo, which would never match. */
export function checkOptions(field: Field, operator: string, value: unknown): void {
  const isExact = EXACT_OPERATORS.test(operator) || field.storage.kind === "list";
  if (isExact) for (const each of [value].flat()) checkOption(each, field.options);
}

export function holdsDates({ storage: { kind } }: Field): boolean {
  return kind === "date" || kind === "datetime";
}

/** Against anything but a date, a word for a time would be taken as text. */
function refuseVariables(field: Field, value: unknown, takesTimes: boolean, mend = ""): void {
  const variable = [value].flat().find((each) => {
    if (holdsDates(field) && namesTime(each)) return !takesTimes;
    return typeof each === "string" && /^\$(now|today|current_user)\b/.test(each);
  });
  if (variable === undefined) return;
  const taken = takesTimes
    ? "fixed values, and times against a date or datetime,"
    : "fixed values,";
  throw new Mistake(`this filter takes ${taken} and not \`${variable}\`${mend}`);
}

/** A filter on a record's own stored fields, whose outcome only a write to that record can change. `mends` end its refusals. */
export function readOwnFilter(
  filter: Json | undefined,
  object: ObjectModel,
  linker: Linker,
  mends: { readonly related: string; readonly variable?: string },
): { where: Condition | undefined; fields: Field[] } {
  const fields: Field[] = [];
  const where = readFilter(filter, "filters", linker, (name, operator, value, scope) => {
    const [first = "", ...keys] = name.split(".");
    if ((keys.length > 0 && object.relations.has(first)) || quantifierIn(operator)) {
      throw new Mistake(`\`${name}\` is in another record, ${mends.related}`);
    }
    const field = linker.storedField(object, first);
    if (keys.length > 0) checkKeys(field, keys, "filters");
    fields.push(field);
    refuseVariables(field, value, false, mends.variable);
    checkOptions(field, operator, value);
    return applyOperator(subjectFor(name, field, keys), operator, value, scope);
  });
  return { where, fields };
}

export function trustedViewer({ limits, timeZone, clock }: Linker): Viewer {
  return {
    clock,
    limits,
    timeZone,
    reaches: () => true,
    access: {
      knows: () => true,
      allows: () => true,
      rows: () => undefined,
      canRead: (_object, field) => !field.secret,
      shownOn: () => undefined,
    },
  };
}

/** A filter that sees every record, and may follow paths. All fields must be compiled by now. */
export function readTrustedFilter(
  filter: Json | undefined,
  object: ObjectModel,
  linker: Linker,
): Condition | undefined {
  return planFilter(trustedViewer(linker), object, filter, (term, compareWith) => {
    refuseVariables(term.field, term.value, true);
    checkOptions(term.field, term.operator, term.value);
    return compareWith(term.value);
  });
}
