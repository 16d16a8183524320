import { realpathSync } from "node:fs";
import { join, relative } from "node:path";
import { type Diagnostic, didYouMean, type Model, type Rule, type Validator } from "@plinth/schema";
import {
  ConflictError,
  ForbiddenError,
  NotFoundError,
  PlinthError,
  reasonOf,
  ValidationError,
} from "@plinth/types";
import { createImporter, type Exports } from "./importer.ts";

export interface Logic {
  readonly validators: ReadonlyMap<Rule, Validator>;
  readonly diagnostics: readonly Diagnostic[];
}

const RUNTIME = { ConflictError, ForbiddenError, NotFoundError, PlinthError, ValidationError };

/** The compiler and the stack both give the place as `<path>:line:column`. */
function diagnoseFailure(
  entry: string,
  dir: string,
  imports: ReadonlySet<string>,
  error: unknown,
): Diagnostic {
  const trace = `${reasonOf(error)}\n${error instanceof Error ? error.stack : ""}`;
  const named = [...imports].filter((each) => trace.includes(`${each}:`));
  const [path = entry] = named.sort((a, b) => trace.indexOf(`${a}:`) - trace.indexOf(`${b}:`));
  const [, line = "1", column = "1"] = /^(\d+):(\d+)/.exec(trace.split(`${path}:`)[1] ?? "") ?? [];
  const file = relative(realpathSync(dir), path);
  const message = `the file cannot be loaded: ${reasonOf(error).split("\n", 1)[0]?.trim()}`;
  return {
    severity: "error",
    file,
    line: Number(line),
    column: Math.max(1, Number(column)),
    message,
  };
}

async function importFiles(
  files: readonly string[],
  dir: string,
  imports: Set<string>,
  diagnostics: Diagnostic[],
): Promise<Map<string, Exports>> {
  const modules = new Map<string, Exports>();
  if (files.length === 0) return modules;
  const importFile = await createImporter(dir, { "plinth-runtime": RUNTIME }, imports);
  for (const file of files) {
    try {
      modules.set(file, await importFile(join(dir, file)));
    } catch (error) {
      diagnostics.push(diagnoseFailure(join(realpathSync(dir), file), dir, imports, error));
    }
  }
  return modules;
}

function notApplied(file: string, what: string): Diagnostic {
  const message = `${what} is not applied: this version runs no hooks, only the validators that custom rules name`;
  return { severity: "warning", code: "not_applied", file, line: 1, column: 1, message };
}

/** Finds the function behind each custom rule. A hook file that no rule names is not run. */
export async function loadLogic(model: Model, imports: Set<string>): Promise<Logic> {
  const rules = [...model.objects.values()].flatMap((object) => object.rules);
  const wanted = rules.flatMap((rule) =>
    rule.check.kind === "custom" ? { rule, source: rule.check.validator } : [],
  );
  const files = new Set(
    wanted.flatMap(({ source }) => (typeof source === "function" ? [] : source.file)),
  );
  const diagnostics = model.hookFiles
    .filter((file) => !files.has(file))
    .map((file) => notApplied(file, "this file"));
  const modules = await importFiles([...files], model.dir ?? "", imports, diagnostics);
  for (const [file, exports] of modules)
    if (exports.default) diagnostics.push(notApplied(file, "the default export"));

  const validators = new Map<Rule, Validator>();
  for (const { rule, source } of wanted) {
    const validator =
      typeof source === "function" ? source : modules.get(source.file)?.[source.name];
    if (typeof validator === "function") validators.set(rule, validator as Validator);
    else if (typeof source !== "function" && modules.has(source.file)) {
      const hint = didYouMean(source.name, Object.keys(modules.get(source.file) ?? {}));
      diagnostics.push(
        rule.diagnose(`${source.file} exports no function \`${source.name}\`. ${hint}`),
      );
    }
  }
  return { validators, diagnostics };
}
