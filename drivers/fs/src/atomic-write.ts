import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { copyFile, link, open, readdir, rename, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { INTERNAL_PREFIX } from "@plinth/types";

/*
 * A commit writes each new file as `<name>.<commit>.tmp` and then renames it into place. When it
 * has several files, the marker `_plinth_commit.<commit>` stands from before the first rename until
 * after the last. So after a crash, temporary files with a marker are a commit to finish, and
 * those without one are a commit that never happened.
 */

const MARKER = `${INTERNAL_PREFIX}commit.`;
const TEMPORARY = /^(?<name>.+\.json)\.(?<commit>[0-9a-f]{16})\.tmp$/;

async function writeDurably(path: string, content: string, mode = 0o600): Promise<void> {
  const file = await open(path, "w", mode);
  try {
    await file.writeFile(content);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** A new or renamed file is durable only once its folder is. Windows cannot sync a folder. */
async function syncFolder(dir: string): Promise<void> {
  if (process.platform === "win32") return;
  const folder = await open(dir, "r");
  try {
    await folder.sync();
  } finally {
    await folder.close();
  }
}

async function moveIntoPlace(temporary: string, path: string, backup: boolean): Promise<void> {
  if (backup && existsSync(path)) {
    await rm(`${path}.bak`, { force: true });
    // A hard link costs nothing, but not every file system has them.
    await link(path, `${path}.bak`).catch(() => copyFile(path, `${path}.bak`));
  } else if (backup && existsSync(`${path}.bak`)) {
    // The file has been removed, so its backup is the last copy, which the next write would replace.
    await rename(`${path}.bak`, `${path}.${Date.now()}.bak`);
  }
  await rename(temporary, path);
}

/** Replaces the files so that, even after a crash, either all of them are new or none is. */
export async function replaceFiles(
  dir: string,
  contents: ReadonlyMap<string, string>,
  backup: boolean,
): Promise<void> {
  const commit = randomBytes(8).toString("hex");
  const marker = contents.size > 1 ? join(dir, MARKER + commit) : undefined;
  const temporary = (name: string): string => join(dir, `${name}.${commit}.tmp`);

  try {
    for (const [name, content] of contents) {
      const replaced = await stat(join(dir, name)).catch(() => undefined);
      await writeDurably(temporary(name), content, replaced?.mode);
    }
  } catch (error) {
    // Half a file would keep the last of the disk's room until the next write.
    await Promise.allSettled([...contents.keys()].map((name) => rm(temporary(name))));
    throw error;
  }
  if (marker) {
    await syncFolder(dir);
    await writeDurably(marker, "");
    await syncFolder(dir);
  }
  for (const name of contents.keys()) await moveIntoPlace(temporary(name), join(dir, name), backup);
  await syncFolder(dir);
  if (marker) await rm(marker);
}

/** Finishes or discards a commit that was cut short. */
export async function recover(dir: string, backup: boolean): Promise<void> {
  const entries = await readdir(dir);
  for (const entry of entries) {
    const { name, commit } = TEMPORARY.exec(entry)?.groups ?? {};
    if (!name) continue;
    if (entries.includes(MARKER + commit))
      await moveIntoPlace(join(dir, entry), join(dir, name), backup);
    else await rm(join(dir, entry));
  }
  await syncFolder(dir);
  for (const marker of entries.filter((entry) => entry.startsWith(MARKER))) {
    await rm(join(dir, marker));
  }
}
