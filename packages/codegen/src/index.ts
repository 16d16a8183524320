export { GENERATED_HEADER, generateTypes } from "./generate.ts";
