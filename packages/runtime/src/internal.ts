// What the CLI needs of the runtime, beyond what the package exports.
export { checkApp } from "./check.ts";
export type { OperatorKey } from "./operator-key.ts";
export { stateOf } from "./plinth.ts";
export { operatorKeyOf } from "./server.ts";
