export type { ConformanceCase, Store } from "./case.ts";
export { conformanceCases } from "./cases/index.ts";
