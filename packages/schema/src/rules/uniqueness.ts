import { flag, text } from "../shapes/shape.ts";
import { checkCommonKeys, compileKey, findFields } from "./keys.ts";
import type { RuleType } from "./rule-type.ts";

export const uniquenessRule: RuleType<{ field: string; case_sensitive: boolean }> = {
  names: ["uniqueness", "unique"],
  keys: { field: text, case_sensitive: flag },
  needs: [],
  build(settings, context) {
    const single =
      settings.field === undefined
        ? []
        : [{ value: settings.field, place: settings.placeOf("field") }];
    const named = [...single, ...(settings.fields ?? [])];
    if (named.length === 0)
      return context.report.error(
        settings.placeOf(),
        "a uniqueness rule needs `fields`, the fields that are unique together",
      );
    if (!checkCommonKeys(settings, "uniqueness", context)) return undefined;

    const names = findFields(named, context).map(({ name }) => name);
    const ignoresCase = settings.case_sensitive === false;
    return {
      kind: "unique",
      ...compileKey({ prefix: "_unique_", names, ignoresCase }, settings, context),
    };
  },
};
