export { type AuthenticationOptions, createAuthentication } from "./authentication.ts";
export { Chores } from "./chores.ts";
export { isLoopback } from "./identify/dev-headers.ts";
export { createUser } from "./operations/admin.ts";
export { Directory } from "./store/directory.ts";
