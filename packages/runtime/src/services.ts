import { join, resolve } from "node:path";
import { BucketFiles, FolderFiles, MemoryFiles } from "@plinth/driver-files";
import { FolderMailer, SmtpMailer } from "@plinth/driver-mail";
import type { BucketConfig, Config } from "@plinth/schema";
import type { Driver, FileStore, Mailer } from "@plinth/types";
import type { State } from "./state.ts";
import { makeStateFolder, stateFolderOf } from "./state-folder.ts";

export function openBucket(settings: BucketConfig): FileStore {
  return new BucketFiles(settings);
}

/** Without a setting, files are in `.plinth/files`, or in memory if the records are. */
export function chooseFileStore(
  { files }: Config,
  drivers: Iterable<Driver>,
  home: string,
): FileStore {
  if (files) return "dir" in files ? new FolderFiles(resolve(home, files.dir)) : openBucket(files);
  if (![...drivers].some(({ capabilities }) => capabilities.persistent)) return new MemoryFiles();
  return new FolderFiles(join(stateFolderOf(home), "files"), () => makeStateFolder(home));
}

/** Without a mail server, mail is written to `.plinth/mail`. */
export function chooseMailer({ mail }: Config, state: State): Mailer {
  if (mail?.url) return new SmtpMailer(mail.url);
  return new FolderMailer({
    folder() {
      makeStateFolder(state.home);
      return join(stateFolderOf(state.home), "mail");
    },
    onWritten: (written, file) => state.onMailWritten?.(written, file),
  });
}
