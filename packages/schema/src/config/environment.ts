import { statSync } from "node:fs";
import { join } from "node:path";
import { own } from "@plinth/types";
import type { Report } from "../diagnostics.ts";
import { mapScalars, type Node, type Place } from "../source/node.ts";
import { readText } from "../source/read-file.ts";
import type { Environment } from "./config.ts";
import { parseEnvFile } from "./env-file.ts";

const VARIABLE = /\$\{([A-Za-z_]\w*)(?::-([^}]*))?\}/g;

/** It passes as text and as a URL, so that the settings around it stay whole. */
const STAND_IN = "https://unset.invalid";

export function readEnvironment(dir: string, actual: Environment, report: Report): Environment {
  if (!statSync(join(dir, ".env"), { throwIfNoEntry: false })?.isFile()) return actual;
  return { ...parseEnvFile(readText(dir, ".env", report) ?? "", report), ...actual };
}

/** Fills in `${NAME}`. That is done after parsing, so that a variable's value can never add YAML of its own. */
export class Variables {
  readonly #environment: Environment;
  readonly #report: Report;
  readonly #mayBeUnset: boolean;

  constructor(environment: Environment, report: Report, mayBeUnset = false) {
    this.#environment = environment;
    this.#report = report;
    this.#mayBeUnset = mayBeUnset;
  }

  /** Gives nothing if one is not set. */
  inText(text: string, place: Place): string | undefined {
    let isComplete = true;
    const filled = text.replace(VARIABLE, (_, name: string, fallback: string | undefined) => {
      const value = own(this.#environment, name);
      if (value !== undefined || fallback !== undefined) return value || (fallback ?? "");
      isComplete = this.#mayBeUnset;
      const mend = `set it in the environment or in .env, or write \${${name}:-default}`;
      if (this.#mayBeUnset) this.#report.excuse(place);
      else this.#report.error(place, `the variable ${name} is not set; ${mend}`);
      return STAND_IN;
    });
    return isComplete ? filled : undefined;
  }

  inNode(node: Node): Node {
    return mapScalars(node, (scalar) => {
      if (typeof scalar.value !== "string") return scalar;
      const text = this.inText(scalar.value, scalar.place) ?? "";
      return { ...scalar, text, value: text === "" ? null : text };
    });
  }
}
