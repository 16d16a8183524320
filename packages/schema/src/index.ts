export { type Config, type Cors, DEFAULT_DATASOURCE, type Environment } from "./config/config.ts";
export { type Diagnostic, formatDiagnostic, LoadError } from "./diagnostics.ts";
export { describeValue, Refusal } from "./fields/field-type.ts";
export { readOperand } from "./fields/operand.ts";
export { type AppSource, type LoadedApp, loadApp } from "./load.ts";
export type { Field, Lookup, Model, ObjectModel, Relation, Seed } from "./model.ts";
export { MOST_INDEXED_BYTES } from "./objects/indexes.ts";
export { didYouMean } from "./suggest.ts";
