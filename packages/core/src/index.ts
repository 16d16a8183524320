export { Engine } from "./engine.ts";
export { Context } from "./library/context.ts";
export type { RecordData, Repository } from "./library/repository.ts";
export type { Operation } from "./operations/operation.ts";
export type { VerbName } from "./operations/verbs.ts";
export type { ValidatorContext } from "./rules/custom.ts";
export type { Session } from "./session.ts";
