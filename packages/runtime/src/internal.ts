// What the CLI needs of the runtime, beyond what the package exports.

export { FACTS, issueSetupToken, resetMfa } from "@plinth/auth";
export { loadBetterSqlite3 } from "@plinth/driver-sql";
export { currentServices } from "./accounts.ts";
export { checkApp } from "./check.ts";
export { defaultDriverOf, driverFor } from "./datasources.ts";
export { ownEnvironment, shareEnvFile } from "./environment.ts";
export { load } from "./load.ts";
export { withStores } from "./migrations.ts";
export { Gate } from "./reload/gate.ts";
export { reload } from "./reload/reload.ts";
export { watchApp } from "./reload/watch.ts";
export { allowsDevHeaders, findOperatorKey, type Key } from "./secrets.ts";
export { createHostedServer, type Hosting } from "./server.ts";
export { purposes, type State, stateOf } from "./state.ts";
export { makeStateFolder, stateFolderOf } from "./state-folder.ts";
export { withStorage } from "./storage.ts";
