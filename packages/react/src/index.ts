export { hooksFor, useAuth, useLive, useRecord } from "./hooks.ts";
export { PlinthProvider } from "./provider.ts";
