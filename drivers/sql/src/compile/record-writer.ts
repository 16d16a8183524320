import type { ColumnMember, JsonMember, LinkMember, StorageKind } from "@plinth/types";
import type { Knex } from "knex";
import { type Fragment, type JsonDialect, joined, type MemberShape } from "../dialect.ts";
import type { AliasedTable, Compilation } from "./compilation.ts";
import { compileCondition } from "./condition.ts";
import { pulsesFor } from "./long-reads.ts";

/**
 * Stands in place of a record that is too large, or lacks a value. Its first character is rare, which makes it
 * quick to look for. A user's text that holds it only costs a second read.
 */
export const DECLINED = "~declined~";

const MEASURED: readonly StorageKind[] = ["text", "list", "json"];

/** In halves, since SQLite limits the depth of an expression. */
function sumOf(build: Compilation, sizes: readonly Knex.Raw[]): Knex.Raw {
  const { sql } = build;
  if (sizes.length < 2) return sizes[0] ? sql`coalesce(${sizes[0]}, 0)` : sql`0`;
  const half = sizes.length >> 1;
  return sql`(${sumOf(build, sizes.slice(0, half))} + ${sumOf(build, sizes.slice(half))})`;
}

interface Built {
  readonly value: Fragment;
  readonly holds: MemberShape["holds"];
}

/** Writes the SQL that gives a row as the text of a record. */
export class RecordWriter {
  /** What the rows have to be joined to, for the records that have been written. */
  readonly joins: Knex.Raw[] = [];
  readonly #build: Compilation;
  readonly #json: JsonDialect;
  readonly #share: number;

  constructor(build: Compilation, json: JsonDialect, share: number) {
    this.#build = build;
    this.#json = json;
    this.#share = share;
  }

  record(
    source: AliasedTable,
    members: readonly JsonMember[],
  ): { text: Knex.Raw; shape: MemberShape[] } {
    const built = members.map((each) => ({ key: each.key, ...this.#member(source, each) }));
    const stored = members.filter((each) => "column" in each);
    const declined = this.#build.knex.raw(`'"${DECLINED}"'`);
    return {
      text: this.#build
        .sql`case when ${this.#isUnfit(source, stored)} then ${declined} else ${this.#json.record(built)} end`,
      shape: built.map(({ key, holds }) => ({ key, holds })),
    };
  }

  #member(source: AliasedTable, member: JsonMember): Built {
    if ("link" in member) return this.#linked(source, member);
    if ("text" in member) {
      const text = this.#build.knex.raw(`'${member.text}'`);
      return { value: this.#json.value(text, "text"), holds: "text" };
    }
    const { sql, column } = this.#build.ref(source, member.column);
    return { value: this.#json.value(sql, column.kind), holds: column.kind };
  }

  #linked(source: AliasedTable, { link, members }: LinkMember): Built {
    const build = this.#build;
    const { knex, sql } = build;
    const target = { ...build.source(build.table(link.table)), isOneRow: source.isOneRow };
    const [from, to] = [build.ref(source, link.from).sql, build.ref(target, link.to).sql];
    const terms = [sql`${to} = ${from}`, ...pulsesFor(build, target, link.where)];
    if (link.where) terms.push(compileCondition(build, target, link.where));
    this.joins.push(sql`left join ${build.aliased(target)} on ${joined(knex, terms, " and ")}`);

    const { text, shape } = this.record(target, members);
    const none = this.#json.noRecord(shape);
    return { value: sql`case when ${to} is null then ${none} else ${text} end`, holds: shape };
  }

  #isUnfit(source: AliasedTable, members: readonly ColumnMember[]): Knex.Raw {
    const { knex, sql } = this.#build;
    const sizes: Knex.Raw[] = [];
    const lacks: Knex.Raw[] = [];
    for (const { column: name, isShort, isRequired } of members) {
      const { sql: value, column } = this.#build.ref(source, name);
      if (isRequired) lacks.push(sql`${value} is null`);
      if (isShort || !MEASURED.includes(column.kind)) continue;
      sizes.push(
        sql`octet_length(${column.kind === "text" ? value : sql`cast(${value} as text)`})`,
      );
    }
    const isLarge = sql`${sumOf(this.#build, sizes)} > ${knex.raw(String(this.#share))}`;
    return joined(knex, [isLarge, ...lacks], " or ");
  }
}
