import { statSync } from "node:fs";
import { join } from "node:path";
import { own } from "@plinth/types";
import type { Report } from "../diagnostics.ts";
import { mapScalars, type Node } from "../source/node.ts";
import { readText } from "../source/read-file.ts";
import type { Environment } from "./config.ts";
import { parseEnvFile } from "./env-file.ts";

const VARIABLE = /\$\{([A-Za-z_]\w*)(?::-([^}]*))?\}/g;

export function readEnvironment(dir: string, actual: Environment, report: Report): Environment {
  if (!statSync(join(dir, ".env"), { throwIfNoEntry: false })?.isFile()) return actual;
  return { ...parseEnvFile(readText(dir, ".env", report) ?? "", report), ...actual };
}

/** Fills in variables after parsing, so that a variable's value can never add YAML of its own. */
export function substitute(node: Node, environment: Environment, report: Report): Node {
  return mapScalars(node, (scalar) => {
    if (typeof scalar.value !== "string") return scalar;
    let isComplete = true;
    const text = scalar.value.replace(VARIABLE, (_, name: string, fallback: string | undefined) => {
      const value = own(environment, name);
      if (value === undefined && fallback === undefined) {
        isComplete = false;
        const mend = `set it in the environment or in .env, or write \${${name}:-default}`;
        report.error(scalar.place, `the variable ${name} is not set; ${mend}`);
      }
      return value || (fallback ?? "");
    });
    return { ...scalar, text, value: isComplete && text !== "" ? text : null };
  });
}
