export type { KnexConfig } from "./config.ts";
export { SqlDriver } from "./sql-driver.ts";
