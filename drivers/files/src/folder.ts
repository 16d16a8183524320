import { mkdir, open, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import {
  type ByteRange,
  type Content,
  codeOf,
  type FileStore,
  msg,
  streamOf,
  UnavailableError,
} from "@plinth/types";

/** A new file is durable only once its folder is. Windows cannot sync a folder. */
async function syncFolder(path: string): Promise<void> {
  if (process.platform === "win32") return;
  const folder = await open(path);
  await folder.sync().finally(() => folder.close());
}

/** A `FileStore` on disk. Each file is `<dir>/<the first two signs of its id>/<id>`. */
export class FolderFiles implements FileStore {
  readonly dir: string;
  readonly #prepare: (() => void) | undefined;

  /** `prepare` runs before each file is written. */
  constructor(dir: string, prepare?: () => void) {
    this.#prepare = prepare;
    this.dir = dir;
  }

  async put(id: string, content: Content): Promise<void> {
    const path = this.#path(id);
    try {
      this.#prepare?.();
      const isNew = await mkdir(dirname(path), { recursive: true, mode: 0o700 });
      await writeFile(path, content.read(), { flush: true, mode: 0o600 });
      await syncFolder(dirname(path));
      if (isNew) await syncFolder(this.dir);
    } catch (cause) {
      const message =
        codeOf(cause) === "ENOSPC"
          ? msg`The disk for uploaded files is full. Make room on it.`
          : msg`The file cannot be stored. Check the disk and permissions of the folder for files.`;
      throw new UnavailableError({ message, cause });
    }
  }

  async get(
    id: string,
    { start, end }: ByteRange,
  ): Promise<ReadableStream<Uint8Array> | undefined> {
    const file = await open(this.#path(id)).catch((error) =>
      codeOf(error) === "ENOENT" ? undefined : Promise.reject(error),
    );
    return file && streamOf(file.createReadStream({ start, end: end - 1 }));
  }

  async remove(id: string): Promise<void> {
    await rm(this.#path(id), { force: true }).catch((error) =>
      codeOf(error) === "ENOTDIR" ? undefined : Promise.reject(error),
    );
  }

  #path(id: string): string {
    return join(this.dir, id.slice(0, 2), id);
  }
}
