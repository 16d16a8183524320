export { type AuthenticationOptions, createAuthentication } from "./authentication.ts";
export { isLoopback } from "./identify/dev-headers.ts";
export { createUser } from "./operations/admin.ts";
export { issueSetupToken } from "./operations/setup.ts";
export { Directory } from "./store/directory.ts";
