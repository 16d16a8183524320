import type { BuiltIn } from "@plinth/types";
import { Mistake } from "../mistake.ts";
import type { ObjectModel } from "../model.ts";
import type { Block } from "../shapes/block.ts";
import type { Compiling } from "./object.ts";

/** Whose records an object holds. Without tenancy, every object is `global`. */
export type ObjectScope =
  /** Each record belongs to one project, by a hidden column. */
  | "project"
  | "global"
  /** Users and invitations: `project_id` says which project a record is in, if it is in any. */
  | "mixed";

export function scopeOf(
  builtIn: BuiltIn | undefined,
  given: Block<{ scope: "project" | "global" }>,
  { config, report }: Compiling,
): ObjectScope {
  if (!config.tenancy) {
    if (given.scope === "project")
      report.notApplied(
        given.placeOf("scope"),
        "`scope: project`",
        "all records are shared until the config says `tenancy: true`",
      );
    return "global";
  }
  if (builtIn) return builtIn === "users" || builtIn === "invitations" ? "mixed" : "global";
  return given.scope ?? "project";
}

/** What all projects share cannot point to, or be worked out from, what belongs to one. */
export function checkReach(from: ObjectModel, to: ObjectModel): void {
  if (from.scope === "project" || to.scope !== "project") return;
  throw new Mistake(
    `all projects share \`${from.name}\`, so it cannot depend on \`${to.name}\`, whose records each belong to one; put this on \`${to.name}\` instead, or give that \`scope: global\``,
  );
}
