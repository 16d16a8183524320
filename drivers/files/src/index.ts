export { BucketFiles } from "./bucket.ts";
export { FolderFiles } from "./folder.ts";
export { MemoryFiles } from "./memory.ts";
