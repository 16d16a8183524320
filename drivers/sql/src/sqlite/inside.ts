import type { Knex } from "knex";
import { type BoundKeys, type InsideDialect, sqlTag } from "../dialect.ts";

/** A key is quoted as in JSON, except that older versions of SQLite end it at any quote. */
function toPath(keys: readonly string[]): string {
  const quoted = keys.map((key) => JSON.stringify(key).replace(/\\./g, withoutQuote));
  return ["$", ...quoted].join(".");
}

function withoutQuote(escaped: string): string {
  return escaped === '\\"' ? "\\u0022" : escaped;
}

export function sqliteInside(knex: Knex): InsideDialect {
  const sql = sqlTag(knex);
  const pathOf = (keys: BoundKeys): Knex.Raw => keys.slot(toPath);

  return {
    value(json, keys, type) {
      const path = pathOf(keys);
      if (type === "any") return sql`nullif(${json} -> ${path}, 'null')`;
      const [found, value] = [sql`json_type(${json}, ${path})`, sql`${json} ->> ${path}`];
      if (type === "string") return sql`iif(${found} = 'text', ${value}, null)`;
      if (type === "boolean") return sql`iif(${found} in ('true', 'false'), ${value}, null)`;
      return sql`iif(${found} in ('integer', 'real'), cast(${value} as real), null)`;
    },
    hasMember(json, keys, member) {
      const path = pathOf(keys);
      const isIt = sql`_item.atom = ${member} ->> '$' and _item.type = json_type(${member})`;
      return sql`(json_type(${json}, ${path}) = 'array' and exists (select 1 from json_each(${json}, ${path}) as _item where ${isIt}))`;
    },
  };
}
