import { randomBytes } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir, open, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { BackupsConfig } from "@plinth/schema";
import type { FileStore } from "@plinth/types";
import type { Host } from "../../kernel/host.ts";
import { Spool } from "../files/spool.ts";
import type { Progress } from "../transfer/copy.ts";
import { checkArchive } from "./check.ts";
import type { Manifest } from "./format.ts";

export type Saved = Manifest & { readonly bytes: number };

/** Stores an archive, and reads it back. If it throws, it has left nothing. */
export type Save = (archive: AsyncIterable<Uint8Array>, progress: Progress) => Promise<Saved>;

/** A new name is durable only once its folder is. Windows cannot sync a folder. */
async function syncFolder(path: string): Promise<void> {
  if (process.platform === "win32") return;
  const folder = await open(path);
  await folder.sync().finally(() => folder.close());
}

/** Only its owner can read the file, and it gets its name only once it has been read back. */
export function saveToFile(path: string): Save {
  return async (archive, progress) => {
    const draft = `${path}.${randomBytes(4).toString("hex")}.partial`;
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    try {
      await writeFile(draft, archive, { flag: "wx", mode: 0o600, flush: true });
      const manifest = await checkArchive(createReadStream(draft), progress);
      const { size } = await stat(draft);
      await rename(draft, path);
      await syncFolder(dirname(path));
      return { ...manifest, bytes: size };
    } finally {
      await rm(draft, { force: true });
    }
  };
}

/** A bucket has to be told the size first, so the archive waits in the temporary folder. */
function saveToBucket(bucket: FileStore, name: string): Save {
  return async (archive, progress) => {
    const spool = await Spool.of(archive);
    try {
      await bucket.put(name, spool);
      const stored = await bucket.get(name, { start: 0, end: spool.size });
      if (!stored) throw new Error(`The bucket has taken ${name}, and does not have it.`);
      return { ...(await checkArchive(stored, progress)), bytes: spool.size };
    } catch (error) {
      await bucket.remove(name).catch(() => {});
      throw error;
    } finally {
      await spool.close();
    }
  };
}

/** Where scheduled backups go. */
export interface Destination {
  /** Tells it from any other, and holds no secret. */
  readonly place: string;
  saveAs(name: string): Save;
  /** Does nothing if there is no such archive. */
  remove(name: string): Promise<void>;
}

export function destinationOf({ to }: BackupsConfig, host: Host): Destination {
  if ("dir" in to)
    return {
      place: to.dir,
      saveAs: (name) => saveToFile(join(to.dir, name)),
      remove: (name) => rm(join(to.dir, name), { force: true }),
    };
  const bucket = host.openBucket(to);
  return {
    place: `${to.endpoint ?? "s3:/"}/${to.bucket}/${to.prefix}`,
    saveAs: (name) => saveToBucket(bucket, name),
    remove: (name) => bucket.remove(name),
  };
}
