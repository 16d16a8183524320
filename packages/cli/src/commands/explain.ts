import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { rolesIn } from "@plinth/core";
import { ownEnvironment } from "@plinth/runtime/internal";
import { didYouMean, IMPLIED_ROLES, loadApp } from "@plinth/schema";
import { SetupError } from "@plinth/types";
import { Command } from "commander";
import { isFolder, loadModel, ownObjects } from "../app.ts";
import { explainAutomations } from "../explain/automations.ts";
import { diagramsOf } from "../explain/diagrams.ts";
import { explainObject, explainRole } from "../explain/permissions.ts";

interface ExplainOptions {
  readonly dir?: string;
  readonly role?: string;
  readonly diagram?: boolean;
}

/** Either argument may be the folder. One word that could be both is the object. */
function readTarget(
  given: readonly string[],
  flagged: string | undefined,
): { dir: string; name?: string } {
  const [first, second] = given;
  if (flagged !== undefined && second !== undefined)
    throw new SetupError("The folder is given twice. Keep --dir, or the second argument.");
  if (second !== undefined)
    return isFolder(first) && !isFolder(second)
      ? { dir: first, name: second }
      : { dir: second, name: first };
  if (flagged !== undefined || !isFolder(first)) return { dir: flagged ?? ".", name: first };
  const isObjectHere =
    !/[./\\]/.test(first) &&
    loadApp({ dir: resolve("."), environment: ownEnvironment() }).model?.find(first);
  return isObjectHere && !existsSync(join(first, "plinth.config.yml"))
    ? { dir: ".", name: first }
    : { dir: first };
}

function explain(
  first: string | undefined,
  second: string | undefined,
  { dir: flagged, role, diagram }: ExplainOptions,
): void {
  if (diagram && role !== undefined)
    throw new SetupError("A diagram is the same for every role. Leave out --role or --diagram.");
  const { dir, name } = readTarget(
    [first, second].filter((each) => each !== undefined),
    flagged,
  );
  const model = loadModel(dir);
  const named = name === undefined ? undefined : model.find(name);
  if (name !== undefined && !named)
    throw new SetupError(
      `There is no object \`${name}\`. ${didYouMean(name, model.objects.keys())}`,
    );

  const objects = named ? [named] : ownObjects(model);
  const isKnown =
    role === undefined ||
    IMPLIED_ROLES.includes(role) ||
    rolesIn(model, [...model.objects.values()]).includes(role);
  if (!isKnown)
    process.stderr.write(
      `Nothing in the app names the role \`${role}\`. ${didYouMean(role, rolesIn(model, [...model.objects.values()]))}\n`,
    );
  const sections = diagram
    ? diagramsOf(objects)
    : objects.map((object) =>
        (role === undefined
          ? [...explainObject(model, object), ...explainAutomations(object.automations)]
          : explainRole(model, object, role)
        ).join("\n"),
      );
  const others = [...model.automations.values()].filter(
    (each) => !objects.some((object) => object.automations.includes(each)),
  );
  if (!named && !diagram && role === undefined && others.length > 0)
    sections.push(["other automations", ...explainAutomations(others).slice(1)].join("\n"));
  process.stdout.write(`${sections.join("\n\n")}\n`);
}

export function explainCommand(): Command {
  return new Command("explain")
    .description("show who may do what, and what automations do")
    .argument("[object]", "one object (default: all of the app's own)")
    .argument("[dir]", "the app's folder (default: the current one)")
    .option("--dir <dir>", "the app's folder")
    .option("--role <role>", "what one role may do, and the grant behind each answer")
    .option("--diagram", "print the relations and state machines as Mermaid")
    .action(explain);
}
