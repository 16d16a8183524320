export type { Backing, Changes, Loaded } from "./backing.ts";
export { CachedDriver } from "./cached-driver.ts";
export { MemoryDriver } from "./memory-driver.ts";
