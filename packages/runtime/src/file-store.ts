import { join, resolve } from "node:path";
import { BucketFiles, FolderFiles, MemoryFiles } from "@plinth/driver-files";
import type { Config } from "@plinth/schema";
import type { Driver, FileStore } from "@plinth/types";
import { makeStateFolder, stateFolderOf } from "./state-folder.ts";

/** Without a setting, files are in `.plinth/files`, or in memory if the records are. */
export function chooseFileStore(
  { files }: Config,
  drivers: Iterable<Driver>,
  home: string,
): FileStore {
  if (files)
    return "dir" in files ? new FolderFiles(resolve(home, files.dir)) : new BucketFiles(files);
  if (![...drivers].some(({ capabilities }) => capabilities.persistent)) return new MemoryFiles();
  return new FolderFiles(join(stateFolderOf(home), "files"), () => makeStateFolder(home));
}
