import type { Session } from "@plinth/core";
import { type State, stateOf } from "@plinth/runtime/internal";
import { SetupError } from "@plinth/types";
import type { Command } from "commander";
import { DB_FLAG, isFolder, withApp } from "./app.ts";

/* What `events` and `jobs` share. */

export interface AppOptions {
  readonly dir?: string;
  readonly db?: string;
}

export function inApp(command: Command): Command {
  return command
    .argument("[dir]", "the app's folder (default: the current one)")
    .option("--dir <dir>", "the app's folder")
    .option(...DB_FLAG);
}

/** Starts the app for the work, and prints what that gives. */
export function asOperator(
  dir: string | undefined,
  options: AppOptions,
  work: (session: Session, state: State) => Promise<string>,
): Promise<void> {
  if (dir !== undefined && options.dir !== undefined)
    throw new SetupError("The folder is given twice. Keep --dir, or the argument.");
  return withApp(dir ?? options.dir ?? ".", options.db, async (app) => {
    const state = stateOf(app);
    const session = state.engine.session({ isOperator: true }, "library");
    process.stdout.write(`${await work(session, state)}\n`);
  });
}

/** For `[which] [dir]`. A lone argument that is a folder is the app. */
export function whichAndDir(
  first: string | undefined,
  second: string | undefined,
  { dir }: AppOptions,
): [which: string | undefined, dir: string | undefined] {
  return second === undefined && dir === undefined && isFolder(first)
    ? [undefined, first]
    : [first, second];
}
