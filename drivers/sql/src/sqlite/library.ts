import { createRequire } from "node:module";
import { codeOf, SetupError } from "@plinth/types";
import type BetterSqlite3 from "better-sqlite3";

const require = createRequire(import.meta.url);

/**
 * No one version of better-sqlite3 serves every Node. 13 crashes on Node 20, and 12, when it is
 * compiled for Node 24.19 or later, aborts the process as a statement is garbage collected.
 */
export function findBetterSqlite3(): string {
  const name =
    Number.parseInt(process.versions.node, 10) < 22 ? "better-sqlite3" : "better-sqlite3-13";
  try {
    return require.resolve(name);
  } catch (error) {
    if (codeOf(error) !== "MODULE_NOT_FOUND") throw error;
    throw new SetupError(
      `On Node ${process.versions.node}, SQLite needs the package ${name}. Install Plinth again with this Node, and with its optional dependencies.`,
    );
  }
}

export function loadBetterSqlite3(): typeof BetterSqlite3 {
  return require(findBetterSqlite3());
}
