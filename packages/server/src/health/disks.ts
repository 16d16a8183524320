import { readdir, stat, statfs } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Engine } from "@plinth/core";
import { codeOf, type Driver, msg, type Text, UnavailableError } from "@plinth/types";

/** Less than this does not hold one commit. */
const LEAST_BYTES = 65_536;

/** A folder that is not made yet is on its parent's disk. One that tells no size is taken to have room. */
async function freeBytes(path: string): Promise<number> {
  try {
    const { bsize, blocks, bfree, bavail, files, ffree } = await statfs(path);
    if (blocks === 0) return Infinity;
    if (files > 0 && ffree === 0) return 0;
    return bsize * (process.getuid?.() === 0 ? bfree : bavail);
  } catch (error) {
    return codeOf(error) === "ENOENT" && dirname(path) !== path
      ? freeBytes(dirname(path))
      : Infinity;
  }
}

async function largestJsonFile(dir: string): Promise<number> {
  const names = (await readdir(dir).catch(() => [])).filter((name) => name.endsWith(".json"));
  const found = await Promise.all(
    names.map((name) => stat(join(dir, name)).catch(() => undefined)),
  );
  return Math.max(0, ...found.map((stats) => stats?.size ?? 0));
}

async function requireRoom(path: string, whenFull: Text, moreBytes = 0): Promise<void> {
  if ((await freeBytes(path)) < LEAST_BYTES + moreBytes) throw new UnavailableError(whenFull);
}

/** A store of JSON files writes a whole file anew for each commit. */
async function checkStore({ path, capabilities }: Driver): Promise<void> {
  if (path === undefined) return;
  const rewritten = capabilities.editable ? await largestJsonFile(path) : 0;
  await requireRoom(path, msg`The database's disk is full. Make room on it.`, rewritten);
}

/** Throws while a disk of this machine that the app writes to is full. */
export async function checkDisks({ drivers, model, host: { files } }: Engine): Promise<void> {
  for (const driver of drivers.values()) await checkStore(driver);
  if (![...model.objects.values()].some((object) => object.files.length > 0)) return;
  if ("dir" in files)
    await requireRoom(
      String(files.dir),
      msg`The disk for uploaded files is full. Make room on it.`,
    );
  await requireRoom(
    tmpdir(),
    msg`The disk of the server's temporary folder is full. Make room on it, or set TMPDIR.`,
  );
}
