export { CommitQueue, type SingleWriter } from "./commit-queue.ts";
