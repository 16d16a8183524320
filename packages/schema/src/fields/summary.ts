import {
  type AggregateFunction,
  type Condition,
  type Json,
  type Test,
  testFor,
} from "@plinth/types";
import type { Path } from "../filters/path.ts";
import { readOwnFilter } from "../filters/written.ts";
import { attempt, Mistake } from "../mistake.ts";
import type { Field, ObjectModel, Relation } from "../model.ts";
import { checkReach } from "../objects/scope.ts";
import type { Block } from "../shapes/block.ts";
import { anything, oneOf, text } from "../shapes/shape.ts";
import { UTC } from "../time/zone.ts";
import type { Codec, FieldContext, FieldType } from "./field-type.ts";
import { numberCodecFor, PLACES_KEYS, type PlacesSettings } from "./number.ts";

type SummaryFunction = Exclude<AggregateFunction, "count_distinct">;

export interface Summary {
  readonly kind: "summary";
  readonly owner: ObjectModel;
  readonly func: SummaryFunction;
  /** The child list that is summed up. */
  readonly relation: Relation;
  /** The children's field. A count with none counts the children. */
  readonly source: Field | undefined;
  readonly where: Condition | undefined;
  readonly matches: Test;
  /** The children's fields that decide its value. */
  readonly reads: readonly Path[];
  /** For a sum or an average: the hidden column with the exact total, and the number of values. */
  readonly tallyColumn: string | undefined;
}

export interface SummarySettings extends PlacesSettings {
  summary_object: string;
  summary_type: SummaryFunction;
  summary_field: string;
  summary_filters: Json;
  via: string;
}

const NUMERIC = ["integer", "float", "decimal"];
const COUNT: Omit<Codec, "parse"> = { storage: { kind: "integer" }, schema: { type: "integer" } };
const UNORDERED = ["boolean", "list", "json"];

/** The one lookup that `via` names, or that there is. */
export function chooseRelation(
  candidates: readonly Relation[],
  via: string | undefined,
  missing: string,
): Relation {
  const nameOf = ({ kind, from, to }: Relation): string => (kind === "lookup" ? from : to).name;
  const [relation, second] = candidates.filter((each) => via === undefined || nameOf(each) === via);
  if (relation && !second) return relation;
  if (candidates.length === 0) throw new Mistake(missing);
  throw new Mistake(
    `\`via\` must name one of these lookups: ${[...new Set(candidates.map(nameOf))].join(", ")}`,
  );
}

function findChildren(
  { summary_object: name, via }: Block<SummarySettings>,
  { owner, linker }: FieldContext,
): Relation {
  if (name === undefined)
    throw new Mistake("a summary needs `summary_object`, the object whose records it sums up");
  const child = linker.object(name);
  checkReach(owner, child);
  if (child.datasource !== owner.datasource) {
    throw new Mistake(
      `a summary cannot reach from the datasource \`${owner.datasource}\` into \`${child.datasource}\``,
    );
  }
  const candidates = owner.childLists.filter(({ target }) => target === child);
  return chooseRelation(candidates, via, `\`${name}\` has no lookup to \`${owner.name}\`; add one`);
}

function findSource(
  name: string | undefined,
  func: SummaryFunction,
  child: ObjectModel,
  { linker }: FieldContext,
): Field | null {
  if (name === undefined && func === "count") return null;
  if (name === undefined)
    throw new Mistake(`a ${func} needs \`summary_field\`, a field of \`${child.name}\``);
  const field = linker.storedField(child, name);
  const { kind } = field.storage;
  const fits =
    func === "sum" || func === "avg"
      ? NUMERIC.includes(kind)
      : func === "count" || !UNORDERED.includes(kind);
  if (!fits)
    throw new Mistake(`a ${func} cannot be taken of \`${name}\`, whose type is ${field.type}`);
  return field;
}

function resultCodec(
  settings: Block<SummarySettings>,
  context: FieldContext,
  func: SummaryFunction,
  source: Field | null,
): Codec | undefined {
  if (func === "avg") return numberCodecFor({ kind: "float" }, settings, context);
  if (func === "sum" && source) return numberCodecFor(source.storage, settings, context);
  for (const key of ["scale", "precision"].filter(settings.has)) {
    context.report.notApplied(
      settings.placeOf(key),
      `\`${key}\``,
      "only a sum or an average is rounded",
    );
  }
  const { storage, schema, normalize } = func === "count" || !source ? COUNT : source;
  return { storage, schema, normalize, parse: (value) => value as Json };
}

function summaryCodec(settings: Block<SummarySettings>, context: FieldContext): Codec | undefined {
  const { report, linker, owner, name } = context;
  const at = <T>(key: string, step: () => T): T | undefined =>
    attempt(report, settings.placeOf(key), step);
  const { summary_type: func } = settings;
  if (!func && !settings.has("summary_type"))
    report.error(settings.placeOf(), "a summary needs `summary_type`: count, sum, avg, min or max");
  const relation = at(settings.has("via") ? "via" : "summary_object", () =>
    findChildren(settings, context),
  );
  if (!relation || !func) return undefined;

  const source = at("summary_field", () =>
    findSource(settings.summary_field, func, relation.target, context),
  );
  const filter = at("summary_filters", () =>
    readOwnFilter(settings.summary_filters, relation.target, linker, {
      related: `whose changes a summary would not follow; filter on fields of \`${relation.target.name}\` itself`,
    }),
  );
  const codec = source === undefined ? undefined : resultCodec(settings, context, func, source);
  if (!codec || !filter) return undefined;

  const reads = [relation.to, ...(source ? [source] : []), ...filter.fields];
  // A bare date in the filter means other instants in another zone, and the summary is then worked out again.
  const readsZone =
    linker.timeZone !== UTC && filter.fields.some(({ storage }) => storage.kind === "datetime");
  const summary: Summary = {
    reads: reads.map((field) => ({ relations: [relation], field })),
    kind: "summary",
    owner,
    func,
    relation,
    source: source ?? undefined,
    where: filter.where,
    matches: testFor(filter.where),
    tallyColumn: func === "sum" || func === "avg" ? `_tally_${name}` : undefined,
  };

  return {
    ...codec,
    computed: summary,
    reads,
    sensitive: source?.sensitive,
    settings: {
      ...codec.settings,
      via: relation.to.name,
      ...(readsZone && { time_zone: linker.timeZone.name }),
    },
  };
}

export const summaryType: FieldType<SummarySettings> = {
  names: ["summary", "rollup_summary"],
  isComputed: true,
  keys: {
    summary_object: text,
    summary_type: oneOf("count", "sum", "avg", "min", "max"),
    summary_field: text,
    summary_filters: anything,
    via: text,
    ...PLACES_KEYS,
  },
  aliases: {
    reference_to: "summary_object",
    filters: "summary_filters",
    currency: "currency_code",
  },
  build: summaryCodec,
};
