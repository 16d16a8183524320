import { randomBytes, randomInt } from "node:crypto";
import { readFileSync } from "node:fs";
import { readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { codeOf, INTERNAL_PREFIX, SetupError } from "@plinth/types";

const PREFIX = `${INTERNAL_PREFIX}lock.`;
const ATTEMPTS = 3;
const UNKNOWN = "0";

/** When the process started, where Linux tells. It sets apart two processes with the same id. */
function birthOf(pid: number): string {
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

/** Removes the claims of dead processes, and returns the id of a living one. */
async function findRival(dir: string, ownClaim: string): Promise<number | undefined> {
  for (const entry of await readdir(dir)) {
    if (!entry.startsWith(PREFIX) || entry === ownClaim) continue;
    const [pid, birth = UNKNOWN] = entry.slice(PREFIX.length).split(".");
    if (isAlive(Number(pid), birth)) return Number(pid);
    await rm(join(dir, entry), { force: true });
  }
  return undefined;
}

/**
 * Takes the folder for this process, and returns the way to give it back. Each process leaves a
 * claim of its own and then looks for others, so two can never both take over a dead one's lock.
 */
export async function lockFolder(dir: string): Promise<() => Promise<void>> {
  const claim = `${PREFIX}${process.pid}.${birthOf(process.pid)}.${randomBytes(4).toString("hex")}`;
  const release = (): Promise<void> => rm(join(dir, claim), { force: true });

  for (let attempt = 1; ; attempt++) {
    await writeFile(join(dir, claim), "");
    const rival = await findRival(dir, claim);
    if (rival === undefined) return release;
    await release();
    if (attempt === ATTEMPTS) {
      throw new SetupError(
        `${dir} is in use by process ${rival}, and JSON files serve one process at a time. Stop that one, or use SQLite or PostgreSQL.`,
      );
    }
    // Two that start together both step back, so each tries again after a pause of its own.
    await setTimeout(randomInt(10, 80));
  }
}
