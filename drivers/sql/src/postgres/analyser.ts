import pg from "pg";
import type { Connection } from "../database.ts";
import type { Dialect } from "../dialect.ts";
import type { Statement } from "../statement.ts";
import type { Analyser } from "../statistics.ts";

/** In pages. The server's own count of changes would be some seconds behind. */
const SIZES: Statement = {
  sql: `select relname, pages, case when reltuples < 0 then 0 else relpages end
    from pg_class, lateral (select pg_relation_size(oid) / current_setting('block_size')::int as pages) as size
    where oid in (select to_regclass(quote_ident(name)) from unnest($1::text[]) as name) and pages >= 32`,
  once: true,
};

/** Autovacuum does this too, but up to a minute after an import, and not at all where it is off. */
export function postgresAnalyser(connection: Connection, { name }: Dialect): Analyser {
  return {
    async sizesOf(tables) {
      const rows = await connection.query(SIZES, [tables.map((table) => name(table.name))]);
      return rows.map(([table, size, analysedSize]) => ({
        table: String(table),
        size: Number(size),
        analysedSize: Number(analysedSize),
      }));
    },
    async analyse(table) {
      const sql = `analyze (skip_locked) ${pg.escapeIdentifier(table)}`;
      await connection.query({ sql, once: true }, []);
    },
  };
}
