import type { Condition, Json, Limits } from "@plinth/types";
import { checkOption } from "../expressions/comparison.ts";
import { Mistake } from "../mistake.ts";
import type { Field, ObjectModel } from "../model.ts";
import type { Linker } from "../objects/linker.ts";
import { planFilter, subjectFor } from "./filter.ts";
import { applyOperator } from "./operators.ts";
import type { Viewer } from "./path.ts";
import { quantifierIn } from "./quantifiers.ts";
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

function refuseVariables(filter: Json | undefined): void {
  const variable = /"(\$(?:now|today|current_user))\b/.exec(JSON.stringify(filter ?? null))?.[1];
  if (variable) throw new Mistake(`this filter takes fixed values, and not \`${variable}\``);
}

/** A filter on a record's own stored fields, whose outcome only a write to that record can change. */
export function readOwnFilter(
  filter: Json | undefined,
  object: ObjectModel,
  linker: Linker,
): { where: Condition | undefined; fields: Field[] } {
  refuseVariables(filter);
  const fields: Field[] = [];
  const where = readFilter(filter, "filters", linker.limits, (name, operator, value, scope) => {
    if (name.includes(".") || quantifierIn(operator)) {
      throw new Mistake(
        `\`${name}\` is in another record, whose changes a summary would not follow; filter on fields of \`${object.name}\` itself`,
      );
    }
    const field = linker.storedField(object, name);
    fields.push(field);
    checkOptions(field, operator, value);
    return applyOperator(subjectFor(name, field), operator, value, scope);
  });
  return { where, fields };
}

export function trustedViewer(limits: Limits): Viewer {
  return {
    limits,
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
  refuseVariables(filter);
  return planFilter(trustedViewer(linker.limits), object, filter, (term, compareWith) => {
    checkOptions(term.field, term.operator, term.value);
    return compareWith(term.value);
  });
}
