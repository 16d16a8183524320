import type { Knex } from "knex";
import { type BoundKeys, type InsideDialect, sqlTag } from "../dialect.ts";

export function postgresInside(knex: Knex): InsideDialect {
  const sql = sqlTag(knex);

  /** One key at a time, since a path for `#>` would take a key of digits as a position in a list. */
  function under(json: Knex.Raw, keys: BoundKeys, last: "->" | "->>" = "->"): Knex.Raw {
    let value = json;
    for (let at = 0; at < keys.count; at++) {
      const step = knex.raw(at === keys.count - 1 ? last : "->");
      value = sql`(${value} ${step} ${keys.slot((all) => all[at] ?? "")}::text)`;
    }
    return value;
  }

  return {
    value(json, keys, type) {
      if (type === "any") return sql`(nullif(${under(json, keys)}::text, 'null') collate "C")`;
      const [found, text] = [sql`json_typeof(${under(json, keys)})`, under(json, keys, "->>")];
      if (type === "string")
        return sql`(case when ${found} = 'string' then ${text} end collate "C")`;
      if (type === "boolean")
        return sql`(case when ${found} = 'boolean' then ${text}::boolean end)`;
      return sql`(case when ${found} = 'number' then ${text}::float8 end)`;
    },
    hasMember: (json, keys, member) =>
      sql`${under(json, keys)}::jsonb @> jsonb_build_array(${member}::jsonb)`,
  };
}
