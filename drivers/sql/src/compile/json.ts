import { countEmbedded, type JsonMember, type JsonPlan } from "@plinth/types";
import type { Knex } from "knex";
import type { AliasedTable, Compilation, Compiled } from "./compilation.ts";
import { rowsWhere } from "./condition.ts";
import { namesOneRow } from "./long-reads.ts";
import { indexOfPage, rowsOfPage } from "./page.ts";
import { applyWindow } from "./read.ts";
import { DECLINED, RecordWriter } from "./record-writer.ts";

/** The stored text that one statement may turn into JSON. Its records get equal shares. */
const MOST_BYTES = 4_194_304;
/** What a member takes beside its key, if its value is not measured. */
const SMALL_VALUE_BYTES = 40;
/** A function of SQLite's takes at most 1,000 arguments. */
const MOST_MEMBERS = 500;
/** SQLite joins at most 64 tables. */
const MOST_JOINS = 32;

export interface CompiledJson extends Compiled {
  /** The JSON of each record, from the statement's one value. A plan that it cannot answer has none. */
  readonly toTexts?: (text: string) => string[] | undefined;
}

/** Keys and constant texts go into the SQL, so one that would need escaping is not taken. */
function canBeWritten(members: readonly JsonMember[]): boolean {
  const isPlain = (text: string): boolean => !/['?\\]/.test(text);
  return (
    members.length <= MOST_MEMBERS &&
    members.every(
      (each) =>
        isPlain(each.key) &&
        ("link" in each ? canBeWritten(each.members) : "column" in each || isPlain(each.text)),
    )
  );
}

function unmeasuredBytes(members: readonly JsonMember[]): number {
  return members.reduce(
    (bytes, each) =>
      bytes +
      each.key.length +
      ("link" in each ? unmeasuredBytes(each.members) : SMALL_VALUE_BYTES),
    0,
  );
}

function shareOfEachRecord({ limit, members }: JsonPlan): number {
  const shareOfRow = MOST_BYTES / limit - unmeasuredBytes(members);
  return Math.floor(shareOfRow / (1 + countEmbedded(members)));
}

/** Sorts only the places of the rows, and then fetches those of the page. That is twice as quick as sorting whole rows. */
function cutByRowId(
  build: Compilation,
  source: AliasedTable,
  plan: JsonPlan,
  rowId: string,
): Knex.QueryBuilder {
  const { knex, sql } = build;
  const id = knex.raw("??.??", [source.alias, rowId]);
  const ids = rowsWhere(build, source, plan.where).select(sql`${id} as _row`);
  return knex
    .from(applyWindow(build, source, ids, plan).as("_page"))
    .joinRaw("?", [sql`cross join ${build.aliased(source)} on ${id} = _page._row`]);
}

/** The page is cut first, so that no text is built for rows that a sort or an offset then drops. */
function cutPage(build: Compilation, source: AliasedTable, plan: JsonPlan): Knex.QueryBuilder {
  if (source.isOneRow && !plan.skip) return rowsWhere(build, source, plan.where);
  const rowId = build.dialect.json?.rowId;
  if (rowId && !indexOfPage(source.table, plan)) return cutByRowId(build, source, plan, rowId);
  const read = plan.members.flatMap((each) => {
    if ("link" in each) return each.link.from;
    return "column" in each ? each.column : [];
  });
  const columns = [...new Set(["id", ...read])];
  const page = applyWindow(build, source, rowsOfPage(build, source, plan, columns), plan);
  page.select(columns.map((name) => build.ref(source, name).sql));
  return build.knex.from(page.as(source.alias));
}

const PLACE = "_place";

function withPlaces(
  build: Compilation,
  source: AliasedTable,
  rows: Knex.QueryBuilder,
): Knex.QueryBuilder {
  const place = build.sql`row_number() over () as ${build.name(PLACE)}`;
  return build.knex.from(rows.select("*", place).as(source.alias));
}

/** Gives one value, which holds the text of all the records. */
export function compileJson(build: Compilation, plan: JsonPlan): CompiledJson {
  const { json } = build.dialect;
  const { members } = plan;
  const share = shareOfEachRecord(plan);
  if (!json || share <= 0 || !canBeWritten(members) || countEmbedded(members) > MOST_JOINS)
    return build.finish(build.knex.select(build.sql`null`));

  const source = { ...build.source(build.table(plan.table)), isOneRow: namesOneRow(plan.where) };
  const writer = new RecordWriter(build, json, share);
  const { text, shape } = writer.record(source, members);
  const needsPlaces = writer.joins.length > 0 && !json.keepsOrderInJoins && plan.limit > 1;
  const page = cutPage(build, source, plan);
  const rows = needsPlaces ? withPlaces(build, source, page) : page;
  for (const join of writer.joins) rows.joinRaw("?", [join]);
  rows.select(json.all(text, needsPlaces ? build.name(PLACE) : undefined));

  const read = json.reader(shape);
  return {
    ...build.finish(rows, [], { hasOneColumn: true }),
    toTexts: (all) => (all.includes(DECLINED) ? undefined : read(all)?.split("\n")),
  };
}
