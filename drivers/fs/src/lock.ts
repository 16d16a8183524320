import { randomBytes, randomInt } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { codeOf, INTERNAL_PREFIX, SetupError } from "@plinth/types";
import { isFileLocked, lockFile } from "./kernel-lock.ts";

const PREFIX = `${INTERNAL_PREFIX}lock.`;
const ATTEMPTS = 3;
const UNKNOWN = "0";

/** A process's claim on a folder: an empty file that names the process, and that it keeps locked. */
export interface FolderLock {
  /** False once the file has been removed, by hand or by a process that could not see this one. */
  isHeld(): boolean;
  release(): Promise<void>;
}

/** When the process started, where Linux tells. It sets apart two processes with the same id. */
function birthOf(pid: number | "self"): string {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const [state, ...rest] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return state === "Z" ? "ended" : (rest[18] ?? UNKNOWN);
  } catch {
    return UNKNOWN;
  }
}

function isAlive(pid: number, birth: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) !== "EPERM") return false;
  }
  const actual = birthOf(pid);
  return actual === UNKNOWN || actual === birth;
}

/** Removes the claims of dead processes, and names a living one. */
async function findRival(dir: string, ownClaim: string): Promise<string | undefined> {
  for (const entry of await readdir(dir)) {
    if (!entry.startsWith(PREFIX) || entry === ownClaim) continue;
    const [pid, birth = UNKNOWN] = entry.slice(PREFIX.length).split(".");
    if (isAlive(Number(pid), birth)) return `process ${pid}`;
    if (isFileLocked(join(dir, entry))) return `process ${pid} of another container or machine`;
    await rm(join(dir, entry), { force: true });
  }
  return undefined;
}

async function leaveClaim(path: string): Promise<FolderLock> {
  await writeFile(path, "");
  const unlock = lockFile(path);
  return {
    isHeld: () => existsSync(path),
    release: () => rm(path, { force: true }).finally(unlock),
  };
}

/**
 * Takes the folder for this process. Each process leaves a claim of its own and then looks for
 * others, so two can never both take over a dead one's lock.
 */
export async function lockFolder(dir: string): Promise<FolderLock> {
  for (let attempt = 1; ; attempt++) {
    const claim = `${PREFIX}${process.pid}.${birthOf("self")}.${randomBytes(4).toString("hex")}`;
    const lock = await leaveClaim(join(dir, claim));
    const rival = await findRival(dir, claim);
    // A rival that saw the claim before it was locked has removed it.
    if (rival === undefined && lock.isHeld()) return lock;
    await lock.release();
    if (attempt === ATTEMPTS) {
      throw new SetupError(
        `${dir} is in use by ${rival ?? "another process"}, and JSON files serve one process at a time. Stop that one, or use SQLite or PostgreSQL.`,
      );
    }
    // Two that start together both step back, so each tries again after a pause of its own.
    await setTimeout(randomInt(10, 80));
  }
}
