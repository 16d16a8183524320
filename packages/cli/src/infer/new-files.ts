import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { stateFolderOf } from "@plinth/runtime/internal";
import { codeOf, reasonOf, SetupError } from "@plinth/types";

/** Writes files that are not there yet, and does the work. If that fails or is interrupted, all that is new goes again. */
export async function withNewFiles(
  dir: string,
  files: ReadonlyMap<string, string>,
  work: () => Promise<void>,
): Promise<void> {
  const made = existsSync(stateFolderOf(dir)) ? [] : [stateFolderOf(dir)];
  const undo = (): void => {
    for (const path of made) rmSync(path, { recursive: true, force: true });
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    undo();
    process.kill(process.pid, signal);
  };
  function write(path: string, text: string): void {
    try {
      const folder = mkdirSync(dirname(path), { recursive: true });
      if (folder) made.push(folder);
      writeFileSync(path, text, { flag: "wx" });
      made.push(path);
    } catch (error) {
      throw new SetupError(
        `Cannot write ${path} (${codeOf(error) ?? reasonOf(error)}). Check --dir.`,
      );
    }
  }

  process.once("SIGINT", interrupt).once("SIGTERM", interrupt).once("SIGHUP", interrupt);
  try {
    for (const [path, text] of files) write(path, text);
    await work();
  } catch (error) {
    undo();
    throw error;
  } finally {
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt).off("SIGHUP", interrupt);
  }
}
