export { SqlDriver } from "./sql-driver.ts";
export type { KnexConfig } from "./target.ts";
