import { createHash } from "node:crypto";
import { cell } from "@plinth/types";
import { foldCase } from "../filters/pattern.ts";
import { attempt } from "../mistake.ts";
import { fingerprint } from "../objects/field.ts";
import { flag, text } from "../shapes/shape.ts";
import { toJson } from "../source/node.ts";
import type { RuleType } from "./rule-type.ts";

function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("base64url");
}

export const uniquenessRule: RuleType<{ field: string; case_sensitive: boolean }> = {
  names: ["uniqueness", "unique"],
  keys: { field: text, case_sensitive: flag },
  needs: [],
  build(settings, { name, inputs, linker, report, appliesTo }) {
    const single =
      settings.field === undefined
        ? []
        : [{ value: settings.field, place: settings.placeOf("field") }];
    const named = [...single, ...(settings.fields ?? [])];
    if (named.length === 0)
      return report.error(
        settings.placeOf(),
        "a uniqueness rule needs `fields`, the fields that are unique together",
      );
    if (inputs.isLive) {
      return report.error(
        settings.placeOf("apply_when"),
        "in a uniqueness rule, `apply_when` can read only the record's own stored fields",
      );
    }
    for (const key of ["trigger", "skip_bulk"] as const) {
      if (settings[key] && (settings.severity ?? "error") === "error") {
        report.notApplied(
          settings.placeOf(key),
          `\`${key}\``,
          "uniqueness holds for every create and update",
        );
      }
    }

    const fields = named.flatMap(
      ({ value, place }) =>
        attempt(report, place, () => linker.storedField(inputs.object, value)) ?? [],
    );
    for (const field of fields) inputs.field([field.name]);
    const ignoresCase = settings.case_sensitive === false;
    const names = fields.map((field) => field.name);
    const definition = [names, ignoresCase, settings.apply_when && toJson(settings.apply_when)];
    return {
      kind: "unique",
      column: `_unique_${digest(name).replace(/\W/g, "").slice(0, 12).toLowerCase()}`,
      rules: {
        type: "unique",
        definition: digest(definition),
        reads: fingerprint(inputs.paths.map(({ field }) => field)),
      },
      keyFor(scope) {
        const values = names.map((each) => cell(scope.record, each));
        if (values.includes(null) || !appliesTo(scope)) return null;
        return digest(
          values.map((value) =>
            ignoresCase && typeof value === "string" ? foldCase(value) : value,
          ),
        );
      },
    };
  },
};
