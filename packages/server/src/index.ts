export { createHttpApp } from "./app.ts";
export { checkGraphqlNames } from "./graphql/names.ts";
export type { ServerOptions } from "./http/exchange.ts";
export { serveWebSockets } from "./http/sockets.ts";
export { OWN_PATHS } from "./own-paths.ts";
