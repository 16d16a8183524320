import type { Field } from "../model.ts";
import { type Located, located, text } from "../shapes/shape.ts";
import { checkCommonKeys, compileKey, findFields } from "./keys.ts";
import type { RuleType } from "./rule-type.ts";

const ORDERED = ["date", "datetime", "time", "integer", "float", "decimal"];

interface RangeSettings {
  from: Located<string>;
  until: Located<string>;
  /** Only says where a problem is shown. */
  field: string;
}

function faultOf(from: Field, until: Field): string | undefined {
  const odd = [from, until].find(({ storage }) => !ORDERED.includes(storage.kind));
  if (odd)
    return `a range is made of dates, datetimes, times or numbers, and the type of \`${odd.name}\` is ${odd.type}`;
  if (from === until) return "`from` and `until` name the same field; a range needs two";
  if (from.storage.kind === until.storage.kind) return undefined;
  return `the type of \`${from.name}\` is ${from.type}, and that of \`${until.name}\` is ${until.type}; give both the same type`;
}

export const noOverlapRule: RuleType<RangeSettings> = {
  names: ["no_overlap"],
  keys: { from: located(text), until: located(text), field: text },
  needs: ["from", "until"],
  build(settings, context) {
    if (!checkCommonKeys(settings, "no_overlap", context)) return undefined;
    const [from, until] = findFields([settings.from ?? [], settings.until ?? []].flat(), context);
    const names = findFields(settings.fields ?? [], context).map(({ name }) => name);
    if (!from || !until) return undefined;
    const fault = faultOf(from, until);
    if (fault) return context.report.error(settings.placeOf("until"), fault);
    return {
      kind: "no_overlap",
      from,
      until,
      ...compileKey({ prefix: "_range_", names }, settings, context),
    };
  },
};
