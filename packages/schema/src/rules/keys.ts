import { createHash } from "node:crypto";
import { cell, type Json, type Values } from "@plinth/types";
import { foldCase } from "../filters/pattern.ts";
import { attempt } from "../mistake.ts";
import type { Field } from "../model.ts";
import { fingerprint } from "../objects/field.ts";
import type { Block } from "../shapes/block.ts";
import type { Located } from "../shapes/shape.ts";
import { toJson } from "../source/node.ts";
import type { RuleKey } from "./rule.ts";
import type { RuleContext, RuleSettings } from "./rule-type.ts";

/* What the rules share that hold between records: uniqueness and `no_overlap`. */

function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("base64url");
}

export function findFields(
  named: readonly Located<string>[],
  { report, linker, inputs }: RuleContext,
): Field[] {
  const fields = named.flatMap(
    ({ value, place }) =>
      attempt(report, place, () => linker.storedField(inputs.object, value)) ?? [],
  );
  for (const field of fields) inputs.field([field.name]);
  return fields;
}

/** Reports the common keys that such a rule cannot follow. It gives false if the rule cannot work. */
export function checkCommonKeys(
  settings: Block<RuleSettings>,
  kind: string,
  { inputs, report }: RuleContext,
): boolean {
  for (const key of ["trigger", "skip_bulk"] as const) {
    if (settings[key] && (settings.severity ?? "error") === "error")
      report.notApplied(
        settings.placeOf(key),
        `\`${key}\``,
        `${kind} holds for every create and update`,
      );
  }
  if (inputs.isLive) {
    report.error(
      settings.placeOf("apply_when"),
      `in a ${kind} rule, \`apply_when\` can read only the record's own stored fields, and not the clock, the caller or other records`,
    );
  }
  return !inputs.isLive;
}

interface KeyDefinition {
  /** Starts the column's name. */
  readonly prefix: string;
  /** The fields that are equal in two records with one key. */
  readonly names: readonly string[];
  readonly ignoresCase?: boolean;
}

export function compileKey(
  { prefix, names, ignoresCase = false }: KeyDefinition,
  { apply_when: appliesWhen }: Block<RuleSettings>,
  { name, inputs, appliesTo }: RuleContext,
): RuleKey {
  const rules: Values = {
    type: "unique",
    definition: digest([names, ignoresCase, appliesWhen && toJson(appliesWhen)]),
    reads: fingerprint(inputs.paths.map(({ field }) => field)),
    ...inputs.zoneSettings,
  };
  const comparable = (value: Json): Json =>
    ignoresCase && typeof value === "string" ? foldCase(value) : value;
  return {
    column: prefix + digest(name).replace(/\W/g, "").slice(0, 12).toLowerCase(),
    rules,
    keyFor(scope) {
      const values = names.map((each) => cell(scope.record, each));
      return values.includes(null) || !appliesTo(scope) ? null : digest(values.map(comparable));
    },
  };
}
