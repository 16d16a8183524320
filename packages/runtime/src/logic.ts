import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import * as client from "@plinth/client";
import { compileLogic, type Logic, type Module } from "@plinth/core";
import { type Diagnostic, diagnose, type LogicFile, type Model } from "@plinth/schema";
import { OWN_PATHS } from "@plinth/server";
import { decodeText, reasonOf, withDeadline } from "@plinth/types";
import * as forLogic from "./for-logic.ts";
import { createImporter, type Exports } from "./importer.ts";

const LOAD_SECONDS = 20;

export interface LoadedLogic {
  readonly logic: Logic;
  readonly diagnostics: readonly Diagnostic[];
}

/** What to watch for, so that creating or installing a missing module reloads the app. */
function filesThatWouldProvide(specifier: string, importer: string, dir: string): string[] {
  if (!specifier.startsWith(".")) return [join(dir, "package.json")];
  const path = resolve(dirname(importer), specifier);
  const endings = /\.([cm]?[jt]s|json)$/.test(path)
    ? [""]
    : [".ts", ".js", ".mjs", ".cjs", ".json", "/index.ts", "/index.js"];
  return [...endings.map((ending) => path + ending), path.replace(/js$/, "ts")];
}

/** The compiler and the stack both give the place as `<path>:line:column`. */
function diagnoseFailure(
  entry: string,
  dir: string,
  imports: Set<string>,
  error: unknown,
): Diagnostic {
  const trace = `${reasonOf(error)}\n${error instanceof Error ? error.stack : ""}`;
  const named = [...imports].filter((each) => trace.includes(`${each}:`));
  const [path = entry] = named.sort((a, b) => trace.indexOf(`${a}:`) - trace.indexOf(`${b}:`));
  const reason = reasonOf(error).split("\n", 1)[0]?.trim() ?? "";
  const text = existsSync(path) ? readFileSync(path, "utf8") : "";
  // A module that is not found has no place in the stack, but it has one in the file.
  const specifier = /Cannot find module '(.+?)'/.exec(reason)?.[1];
  const missing = text.indexOf(specifier ?? "\0");
  for (const awaited of specifier ? filesThatWouldProvide(specifier, path, dir) : [])
    imports.add(awaited);
  const [, line = "1", column = "0"] = /^(\d+):(\d+)/.exec(trace.split(`${path}:`)[1] ?? "") ?? [];
  const lines = text.split("\n");
  const offset =
    lines.slice(0, Number(line) - 1).join("\n").length +
    Number(line !== "1") +
    Math.min(Number(column), lines[Number(line) - 1]?.length ?? 0);
  return diagnose(
    "error",
    { file: relative(dir, path), text, offset: missing < 0 ? offset : missing },
    `the file cannot be loaded: ${reason}`,
  );
}

/** A top-level `await` that never ends would otherwise end the process without a word, or stop all reloads. */
function stillWaiting(): Error {
  return new Error(
    `it was still waiting after ${LOAD_SECONDS} seconds; move its top-level \`await\` into a handler`,
  );
}

function moduleFrom(file: LogicFile, dir: string, exports: Exports): Module {
  const text = decodeText(readFileSync(join(dir, file.path)));
  const offsetOf = (word: string): number =>
    Math.max(0, text.search(new RegExp(`(?<![\\w-])${word.replace(/[^\w]/g, "\\$&")}(?![\\w-])`)));
  return {
    ...file,
    exports,
    diagnose: (severity, message, word) =>
      diagnose(severity, { file: file.path, text, offset: word ? offsetOf(word) : 0 }, message),
  };
}

/** Evaluates the app's logic files, and checks what they export. `imports` gets each file that they read. */
export async function loadLogic(model: Model, imports: Set<string>): Promise<LoadedLogic> {
  const modules: Module[] = [];
  const failures = new Map<string, Diagnostic>();
  if (model.dir !== undefined && model.logicFiles.length > 0) {
    const dir = realpathSync(model.dir);
    const importFile = await createImporter(
      dir,
      { "plinth-runtime": forLogic, "plinth-runtime/client": client },
      imports,
    );
    for (const file of model.logicFiles) {
      try {
        modules.push(
          moduleFrom(
            file,
            dir,
            await withDeadline(LOAD_SECONDS * 1000, importFile(join(dir, file.path)), stillWaiting),
          ),
        );
      } catch (error) {
        const failure = diagnoseFailure(join(dir, file.path), dir, imports, error);
        failures.set(JSON.stringify(failure), failure);
      }
    }
  }
  const { logic, diagnostics } = compileLogic(model, modules, OWN_PATHS);
  return { logic, diagnostics: [...failures.values(), ...diagnostics] };
}
