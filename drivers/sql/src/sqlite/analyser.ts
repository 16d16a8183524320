import type { Table } from "@plinth/types";
import type { Connection, TransactionConnection } from "../database.ts";
import type { Statement } from "../statement.ts";
import type { Analyser, TableSize } from "../statistics.ts";

const FEWEST_ROWS = 1_000;

const HAS_STATISTICS: Statement = {
  sql: "select 1 from sqlite_schema where name = 'sqlite_stat1'",
};
const ALL_STATISTICS: Statement = { sql: "select group_concat(idx || stat) from sqlite_stat1" };
/** A row of statistics starts with the number of entries in its index. */
const ANALYSED_ROWS: Statement = {
  sql: `select min(coalesce(cast(stat as integer), 0)) from pragma_index_list(?) left join sqlite_stat1 on idx = name`,
};

function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

interface Parts {
  readonly reader: Connection;
  begin(): Promise<TransactionConnection>;
  /** A connection reads the statistics as it opens, and never again by itself. */
  reloadConnections(): Promise<void>;
}

export function sqliteAnalyser({ reader, begin, reloadConnections }: Parts): Analyser {
  let loaded: unknown;

  const readValue = async (statement: Statement, ...parameters: unknown[]): Promise<unknown> =>
    (await reader.query(statement, parameters))[0]?.[0];

  async function sizeOf({ name }: Table): Promise<TableSize[]> {
    const size = Number(await readValue({ sql: `select max(_rowid_) from ${quoted(name)}` }));
    if (size < FEWEST_ROWS) return [];
    const analysed = (await readValue(HAS_STATISTICS)) ? await readValue(ANALYSED_ROWS, name) : 0;
    return [{ table: name, size, analysedSize: Number(analysed) }];
  }

  return {
    sizesOf: async (tables) => (await Promise.all(tables.map(sizeOf))).flat(),
    async analyse(table) {
      const transaction = await begin();
      try {
        await transaction.query({ sql: `analyze ${quoted(table)}` }, []);
      } catch (error) {
        await transaction.rollback();
        throw error;
      }
      await transaction.commit();
    },
    // Another process, such as `plinth import`, may have analysed too.
    async reload() {
      const stored = (await readValue(HAS_STATISTICS)) && (await readValue(ALL_STATISTICS));
      if (stored !== loaded) await reloadConnections();
      loaded = stored;
    },
  };
}
