export { type AuthenticationOptions, createAuthentication } from "./authentication.ts";
export { isLoopback } from "./identify/dev-headers.ts";
export { createUser } from "./operations/admin.ts";
export { Directory } from "./store/directory.ts";
