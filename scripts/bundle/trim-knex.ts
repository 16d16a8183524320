import type { Rolldown } from "tsdown";

/** Plinth has knex build queries for two databases, and runs them itself. By their imports, these are the other parts of knex. */
const UNUSED = [
  // Migrations, seeds and the schema builder.
  /\/(migrations|schema)\//,
  // Connections, transactions and their logs.
  /\/(runner|batch-insert|pool|parse-connection)$|transaction$/,
  /^(better-sqlite3|sqlite3|pg|pg-query-stream|tarn|debug|colorette|lodash\/merge)$/,
  // The other dialects.
  /^\.\/(cockroachdb|mariadb|mssql|mysql2?|oracle|oracledb|pgnative|redshift)$/,
];

const STAND_IN = "\0unused-part-of-knex";

/** Leaves all of knex but its query builder out of the bundle. */
export function trimKnex(): Rolldown.Plugin {
  return {
    name: "trim-knex",
    resolveId: {
      order: "pre",
      filter: { id: UNUSED },
      handler: (_id, importer = "") => (/[/\\]knex[/\\]lib[/\\]/.test(importer) ? STAND_IN : null),
    },
    // Knex calls `debug` as it loads, for a function to log with. To construct a part that is left out throws.
    load: {
      filter: { id: new RegExp(STAND_IN) },
      handler: () => "module.exports = () => () => {};",
    },
  };
}
