import { join } from "node:path";
import { type Diagnostic, didYouMean, type Model, type Rule, type Validator } from "@plinth/schema";
import {
  ConflictError,
  ForbiddenError,
  NotFoundError,
  PlinthError,
  reasonOf,
  ValidationError,
} from "@plinth/types";

export interface Logic {
  readonly validators: ReadonlyMap<Rule, Validator>;
  readonly diagnostics: readonly Diagnostic[];
}

type Exports = Record<string, unknown>;

/** What a logic file gets from `plinth-runtime`, whether or not the app has it installed. */
const RUNTIME = { ConflictError, ForbiddenError, NotFoundError, PlinthError, ValidationError };

/** The compiler and the stack both give the place as `<path>:line:column`. */
function diagnoseFailure(file: string, path: string, error: unknown): Diagnostic {
  const trace = `${reasonOf(error)}\n${error instanceof Error ? error.stack : ""}`;
  const [, line = "1", column = "1"] = /^:(\d+):(\d+)/.exec(trace.split(path)[1] ?? "") ?? [];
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
  diagnostics: Diagnostic[],
): Promise<Map<string, Exports>> {
  const modules = new Map<string, Exports>();
  if (files.length === 0) return modules;
  const { createJiti } = await import("jiti");
  const jiti = createJiti(import.meta.url, {
    fsCache: false,
    moduleCache: false,
    interopDefault: false,
    virtualModules: { "plinth-runtime": RUNTIME },
  });
  for (const file of files) {
    try {
      modules.set(file, await jiti.import<Exports>(join(dir, file)));
    } catch (error) {
      diagnostics.push(diagnoseFailure(file, join(dir, file), error));
    }
  }
  return modules;
}

function notApplied(file: string, what: string): Diagnostic {
  const message = `${what} is not applied: this version runs no hooks, only the validators that custom rules name`;
  return { severity: "warning", code: "not_applied", file, line: 1, column: 1, message };
}

/** Finds the function behind each custom rule. A hook file that no rule names is not run. */
export async function loadLogic(model: Model, dir: string): Promise<Logic> {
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
  const modules = await importFiles([...files], dir, diagnostics);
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
