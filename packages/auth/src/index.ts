export { type AuthenticationOptions, createAuthentication } from "./authentication.ts";
export { Directory } from "./data/directory.ts";
export { accounts } from "./feature.ts";
export { isLoopback } from "./identify/dev-headers.ts";
export { createUser } from "./operations/admin.ts";
export { issueSetupToken } from "./operations/setup.ts";
