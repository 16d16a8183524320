import { randomBytes } from "node:crypto";
import {
  chmodSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { codeOf, reasonOf, SetupError } from "@plinth/types";

export function stateFolderOf(dir: string): string {
  return join(dir, ".plinth");
}

/** Takes all rights from the group and from others. Gives whether they had any. */
function makePrivate(path: string): boolean {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats || stats.isSymbolicLink() || (stats.mode & 0o077) === 0) return false;
  chmodSync(path, stats.mode & 0o700);
  return true;
}

/** A folder that is private already is not entered, so that a start does not visit every upload. */
function makeEntriesPrivate(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (makePrivate(path) && entry.isDirectory()) makeEntriesPrivate(path);
  }
}

/** Closes a `.plinth/` that a restore, a copy or `mkdir` has left open to other users. */
export function protectStateFolder(dir: string): void {
  try {
    const folder = realpathSync(stateFolderOf(dir));
    // Someone else's folder, such as a mounted volume, may be reachable only through its group.
    if (lstatSync(folder).uid !== process.getuid?.()) return;
    makePrivate(folder);
    makeEntriesPrivate(folder);
  } catch {
    // There is no such folder, or its disk is read-only or has no modes.
  }
}

function writingState(dir: string, write: () => void): void {
  try {
    write();
  } catch (cause) {
    const mend =
      "Make the app's folder writable, with room on its disk, or set DATABASE_URL, OPERATOR_KEY and SECRET_KEY so that nothing is kept there.";
    throw new SetupError({
      message: `Cannot write to ${stateFolderOf(dir)} (${codeOf(cause) ?? reasonOf(cause)}). ${mend}`,
      cause,
    });
  }
}

/** Makes `<dir>/.plinth/`, which only its owner can enter and which git ignores. */
export function makeStateFolder(dir: string): void {
  const folder = stateFolderOf(dir);
  writingState(dir, () => {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (!existsSync(join(folder, ".gitignore"))) writeFileSync(join(folder, ".gitignore"), "*\n");
  });
}

/** Reads a secret from the state folder, and generates it on first use. */
export function keptSecret(dir: string, name: string): { secret: string; file: string } {
  const file = join(stateFolderOf(dir), name);
  if (!existsSync(file)) {
    makeStateFolder(dir);
    const draft = `${file}.${randomBytes(4).toString("hex")}`;
    const secret = `${randomBytes(32).toString("base64url")}\n`;
    writingState(dir, () => writeFileSync(draft, secret, { mode: 0o600, flush: true }));
    try {
      // A link never replaces a file, so two processes that start together end up with one secret.
      linkSync(draft, file);
    } catch (error) {
      if (codeOf(error) !== "EEXIST") writeFileSync(file, readFileSync(draft), { mode: 0o600 });
    } finally {
      rmSync(draft);
    }
  }
  return { secret: readFileSync(file, "utf8").trim(), file };
}
