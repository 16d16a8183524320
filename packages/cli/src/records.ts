import type { Session } from "@plinth/core";
import { stateOf } from "@plinth/runtime/internal";
import type { ObjectModel } from "@plinth/schema";
import { SetupError } from "@plinth/types";
import type { Command } from "commander";
import { DB_FLAG, withApp } from "./app.ts";

/* What `import` and `export` share. */

export interface RecordsOptions {
  readonly dir: string;
  readonly db?: string;
  readonly project?: string;
}

export function onRecords(command: Command): Command {
  return command
    .argument("<object>", "the object's name")
    .option("--dir <dir>", "the app's folder", ".")
    .option(...DB_FLAG)
    .option("--project <id>", "with tenancy, the project whose records these are");
}

/** Runs the work as trusted code. */
export function withRecords(
  name: string,
  { dir, db, project }: RecordsOptions,
  work: (session: Session, object: ObjectModel) => Promise<void>,
): Promise<void> {
  return withApp(dir, db, async (app) => {
    const { engine } = stateOf(app);
    const session = engine.session({ isSystem: true, project }, "library");
    const object = session.object(name);
    if ((object.scope === "project") !== (project !== undefined))
      throw new SetupError(
        project === undefined
          ? `Each record of ${name} belongs to a project. Name one with --project.`
          : `The records of ${name} belong to no project. Leave out --project.`,
      );
    if (
      project !== undefined &&
      !(await app.createContext({ isSystem: true }).object("system_projects").findOne(project))
    )
      throw new SetupError(`There is no project ${project}.`);
    await work(session, object);
  });
}
