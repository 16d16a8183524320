// What the CLI needs of the runtime, beyond what the package exports.
export { isLoopback } from "@plinth/auth";
export { checkApp } from "./check.ts";
export { stateOf } from "./plinth.ts";
export { allowsDevHeaders, findOperatorKey, type Key } from "./secrets.ts";
export { createHostedServer, type Hosting } from "./server.ts";
