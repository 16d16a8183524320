export { CommitQueue, type SingleWriter } from "./group-commit.ts";
