import { countEmbedded, type Embedded, type JsonPlan, type JsonShape } from "@plinth/types";
import type { Knex } from "knex";
import type { JsonDialect } from "../dialect.ts";
import type { AliasedTable, Compilation, Compiled } from "./compilation.ts";
import { rowsWhere } from "./condition.ts";
import { rowsOfPage } from "./page.ts";
import { applyWindow } from "./read.ts";

/**
 * A text that stands in place of a record that is too large. Its first character is rare, which makes it quick to
 * look for. A user's text that holds it only costs a second read.
 */
export const TOO_LARGE = "~too large~";

/** The stored text that one statement may turn into JSON. Its records get equal shares. */
const MOST_BYTES = 4_194_304;
const SMALLEST_SHARE = 256;

function shareOfEachRecord(plan: JsonPlan): number {
  return Math.floor(MOST_BYTES / (plan.limit * (1 + countEmbedded(plan))));
}

function takesNames(json: JsonDialect, { columns, embedded }: JsonShape): boolean {
  return json.takes(columns) && embedded.every((each) => takesNames(json, each));
}

export function suitsJson(json: JsonDialect, plan: JsonPlan): boolean {
  return shareOfEachRecord(plan) >= SMALLEST_SHARE && takesNames(json, plan);
}

/** In halves, since SQLite limits the depth of an expression. */
function sumOf(build: Compilation, sizes: readonly Knex.Raw[]): Knex.Raw {
  const { sql } = build;
  if (sizes.length < 2) return sizes[0] ? sql`coalesce(${sizes[0]}, 0)` : sql`0`;
  const half = sizes.length >> 1;
  return sql`(${sumOf(build, sizes.slice(0, half))} + ${sumOf(build, sizes.slice(half))})`;
}

/** Gives one column, with the JSON text of each record. */
export function compileJson(build: Compilation, plan: JsonPlan, json: JsonDialect): Compiled {
  const { knex, sql } = build;
  const share = knex.raw(String(shareOfEachRecord(plan)));
  const tooLarge = json.parsed(knex.raw(`'"${TOO_LARGE}"'`));

  function record(source: AliasedTable, { columns, embedded }: JsonShape): Knex.Raw {
    const refs = columns.map((name) => build.ref(source, name));
    const members = refs.map((ref) => {
      const { name } = ref.column;
      const inner = embedded.find(({ link }) => link.from === name);
      return { name, value: inner ? linkedRecord(source, inner) : json.value(ref) };
    });
    const sizes = refs.flatMap((ref) => json.bytes(ref) ?? []);
    return sql`case when ${sumOf(build, sizes)} > ${share} then ${tooLarge} else ${json.object(members)} end`;
  }

  function linkedRecord(source: AliasedTable, shape: Embedded): Knex.Raw {
    const { from, table, to, where } = shape.link;
    const target = build.source(build.table(table));
    const joins = sql`${build.ref(target, to).sql} = ${build.ref(source, from).sql}`;
    return json.parsed(rowsWhere(build, target, where).where(joins).select(record(target, shape)));
  }

  // The page is cut first, so that no JSON is built for rows that a sort or an offset then drops.
  const source = build.source(build.table(plan.table));
  const page = applyWindow(build, source, rowsOfPage(build, source, plan), plan);
  page.select(plan.columns.map((name) => build.ref(source, name).sql));
  // An offset keeps SQLite from merging the two queries into one.
  if (!plan.skip) page.offset(sql`0` as unknown as number);
  const text = sql`cast(${record(source, plan)} as text)`;
  return build.finish(knex.select(text).from(page.as(source.alias)), [], { hasOneColumn: true });
}
