export { GroupCommit, type SingleWriter } from "./group-commit.ts";
