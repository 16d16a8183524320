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
  const hint = from.computed || until.computed ? ", which for a formula is its `data_type`" : "";
  return `the type of \`${from.name}\` is ${from.type}, and that of \`${until.name}\` is ${until.type}; give both the same type${hint}`;
}

export const noOverlapRule: RuleType<RangeSettings> = {
  names: ["no_overlap"],
  keys: { from: located(text), until: located(text), field: text },
  needs: ["from", "until"],
  // Or a caller could leave `status != 'cancelled'` behind by sending null.
  applyMode: "formula",
  build(settings, context) {
    if (!checkCommonKeys(settings, "no_overlap", context)) return undefined;
    const [from, until] = findFields([settings.from ?? [], settings.until ?? []].flat(), context);
    const fields = findFields(settings.fields ?? [], context);
    const list = fields.find(({ storage }) => storage.kind === "list" || storage.kind === "json");
    if (list)
      return context.report.error(
        settings.placeOf("fields"),
        `\`${list.name}\` holds several values, and \`fields\` needs single ones; keep one record for each`,
      );
    const names = fields.map(({ name }) => name);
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
