import {
  type Diagnostic,
  didYouMean,
  isPermission,
  type LogicFile,
  type Model,
} from "@plinth/schema";
import { isPlainObject, type JsonSchema, reasonOf } from "@plinth/types";
import { Contract } from "../../../kernel/code/contract.ts";
import type { Handler } from "../../../kernel/code/hook-table.ts";
import type { Demand, Logic } from "../../../kernel/code/logic.ts";
import { asJson } from "../../../kernel/code/run-code.ts";
import { KIND } from "../define.ts";

/** A logic file, once it has been evaluated. */
export interface Module extends LogicFile {
  readonly exports: Readonly<Record<string, unknown>>;
  /** A diagnostic at the first line that has this word. */
  diagnose(severity: Diagnostic["severity"], message: string, word?: string): Diagnostic;
}

/** Reads one definition in a file, and reports all that is wrong with it. */
export class Reading {
  readonly #module: Module;
  readonly #given: Record<string, unknown>;
  readonly #diagnostics: Diagnostic[];
  #isSound = true;

  constructor(
    module: Module,
    given: Record<string, unknown>,
    known: readonly string[],
    diagnostics: Diagnostic[],
  ) {
    this.#module = module;
    this.#given = given;
    this.#diagnostics = diagnostics;
    for (const key of Object.keys(given))
      if (!known.includes(key))
        this.error(key, `unknown key \`${key}\`. ${didYouMean(key, known)}`);
  }

  get isSound(): boolean {
    return this.#isSound;
  }

  error(word: string, message: string): undefined {
    this.#isSound = false;
    this.#diagnostics.push(this.#module.diagnose("error", message, word));
  }

  warn(word: string, message: string): void {
    this.#diagnostics.push(this.#module.diagnose("warning", message, word));
  }

  value<T>(key: string, expected: string, fits: (value: unknown) => value is T): T | undefined {
    const value = this.#given[key];
    return value === undefined || fits(value)
      ? value
      : this.error(key, `\`${key}\` must be ${expected}`);
  }

  text(key: string): string | undefined {
    return this.value(key, "text", (value) => typeof value === "string");
  }

  flag(key: string): boolean | undefined {
    return this.value(key, "true or false", (value) => typeof value === "boolean");
  }

  number(key: string): number | undefined {
    return this.value(
      key,
      "a number above 0",
      (value): value is number => typeof value === "number" && value > 0 && value < Infinity,
    );
  }

  names(key: string): string[] | undefined {
    return this.value(key, "a list of names", isNameList);
  }

  /** It is called as a method, so `this` is the definition. */
  handler(key: string, isNeeded = false): Handler | undefined {
    if (isNeeded && this.#given[key] === undefined)
      return this.error(key, `this needs a \`${key}\``);
    return this.value(
      key,
      "a function",
      (value): value is Handler => typeof value === "function",
    )?.bind(this.#given);
  }

  contract(key: string): Contract | undefined {
    const schema = this.value(key, "a JSON Schema", isPlainObject);
    try {
      return schema && new Contract(asJson(schema) as JsonSchema);
    } catch (error) {
      return this.error(key, `\`${key}\` is not a usable JSON Schema: ${reasonOf(error)}`);
    }
  }

  /** Who may call: `permissions` and `public`. */
  audience(isPublicByDefault = false): { demand: Demand; isPublic: boolean } {
    const [demand, isPublic = isPublicByDefault] = [this.demand(), this.flag("public")];
    if (isPublic && demand.length > 0)
      this.error(
        "public",
        "`public` lets anyone in, so `permissions` would count for nothing; keep one of the two",
      );
    return { demand, isPublic };
  }

  demand(): Demand {
    const given = this.#given.permissions ?? [];
    const choices =
      isPlainObject(given) && Object.keys(given).length === 1 ? given.anyOf : undefined;
    const demand = isNameList(given)
      ? given.map((each) => [each])
      : isNameList(choices) && choices.length > 0 && [choices];
    if (!demand)
      return (
        this.error(
          "permissions",
          "`permissions` must be a list that must all be held, or `{ anyOf: [...] }`",
        ) ?? []
      );
    for (const bad of demand.flat().filter((each) => !isPermission(each)))
      this.error(bad, `\`${bad}\` is not a permission; write \`resource:action\` in lower case`);
    return demand;
  }
}

function isNameList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((each) => typeof each === "string");
}

/** What compiling any file works with. */
export interface Compiling {
  readonly model: Model;
  readonly logic: Logic;
  readonly diagnostics: Diagnostic[];
  /** The paths that the server keeps for itself, with all that lies below them. */
  readonly ownPaths: readonly string[];
}

/** The default export or an item of it, if that is a definition of this kind. */
export function readDefault(
  module: Module,
  known: readonly string[],
  { diagnostics }: Compiling,
  given: unknown = module.exports.default,
): Reading | undefined {
  const kind = isPlainObject(given) ? (Reflect.get(given, KIND) ?? module.kind) : undefined;
  if (isPlainObject(given) && kind === module.kind)
    return new Reading(module, given, known, diagnostics);
  const definer = `define${module.kind.replace(/^./, (first) => first.toUpperCase())}`;
  diagnostics.push(
    module.diagnose("error", `this file needs \`export default ${definer}({ ... })\``, "export"),
  );
  return undefined;
}
