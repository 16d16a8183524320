export { createHttpApp } from "./app.ts";
export type { ServerOptions } from "./http/exchange.ts";
