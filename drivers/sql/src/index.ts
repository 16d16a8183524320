export { SqlDriver } from "./sql-driver.ts";
export { loadBetterSqlite3 } from "./sqlite/library.ts";
export type { KnexConfig } from "./target.ts";
