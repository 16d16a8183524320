import {
  allOf,
  anyOf,
  type Condition,
  isPlainObject,
  LimitError,
  type Message,
  msg,
  not,
  quote,
} from "@plinth/types";
import { didYouMean } from "../suggest.ts";
import { invalid, wrongParameter } from "./errors.ts";
import type { FilterScope } from "./subject.ts";

export interface TermScope extends FilterScope {
  /** Reads the filter that a term holds as its value, within the limits of the whole. */
  readInner(filter: unknown, readTerm: ReadTerm): Condition;
}

/** Gives one `name operator value` its meaning. */
export type ReadTerm = (
  name: string,
  operator: string,
  value: unknown,
  scope: TermScope,
) => Condition;

const CONNECTIVES = ["$and", "$or", "$not"];

export function isEmptyFilter(filter: unknown): boolean {
  if (Array.isArray(filter)) return filter.length === 0;
  return filter === undefined || (isPlainObject(filter) && Object.keys(filter).length === 0);
}

/** Reads both forms of filter. Nothing that is empty or unknown is ever taken to mean "all". */
class FilterReader {
  readonly #scope: FilterScope;
  readonly #readTerm: ReadTerm;

  constructor(scope: FilterScope, readTerm: ReadTerm) {
    this.#scope = scope;
    this.#readTerm = readTerm;
  }

  read(filter: unknown, depth: number): Condition {
    const isTriple = Array.isArray(filter) && typeof filter[0] === "string";
    if (isTriple) return this.#triple(filter, depth);
    this.#checkDepth(depth);
    if (filter !== undefined && isEmptyFilter(filter))
      throw this.#refuse(msg`A condition is empty.`);
    if (Array.isArray(filter)) return this.#sequence(filter, depth);
    if (!isPlainObject(filter))
      throw wrongParameter(this.#scope.parameter, msg`made of lists and objects`, filter);
    return allOf(Object.entries(filter).map(([key, value]) => this.#entry(key, value, depth)));
  }

  #triple(parts: readonly unknown[], depth: number): Condition {
    const [name, operator, value] = parts;
    if (parts.length === 3 && typeof operator === "string")
      return this.#term(String(name), operator, value, depth);
    throw this.#refuse(
      msg`The condition that starts with ${quote(String(name))} must be [field, operator, value].`,
    );
  }

  /** Neighbours mean `and`, which binds tighter than `or`. */
  #sequence(parts: readonly unknown[], depth: number): Condition {
    const alternatives: Condition[][] = [[]];
    for (const [at, part] of parts.entries()) {
      if (typeof part !== "string") {
        alternatives.at(-1)?.push(this.read(part, depth + 1));
        continue;
      }
      const word = part.toLowerCase();
      const joinsTwo = at < parts.length - 1 && typeof parts[at + 1] !== "string";
      if ((word !== "and" && word !== "or") || !joinsTwo) {
        throw this.#refuse(
          msg`${quote(part)} cannot stand here. Conditions are joined by one "and" or "or".`,
        );
      }
      if (word === "or") alternatives.push([]);
    }
    return anyOf(alternatives.map(allOf));
  }

  #entry(key: string, value: unknown, depth: number): Condition {
    if (!key.startsWith("$")) return this.#operators(key, value, depth);
    if (key === "$not") return not(this.read(value, depth + 1));
    if (!CONNECTIVES.includes(key)) {
      throw this.#refuse(
        msg`${quote(key)} cannot stand in the place of a field. ${didYouMean(key, CONNECTIVES)}`,
      );
    }
    if (!Array.isArray(value) || value.length === 0) {
      throw this.#refuse(msg`${quote(key)} needs a list of at least one condition.`);
    }
    const terms = Array.from(value, (term) => this.read(term, depth + 1));
    return key === "$and" ? allOf(terms) : anyOf(terms);
  }

  #operators(name: string, given: unknown, depth: number): Condition {
    if (!isPlainObject(given)) return this.#term(name, "=", given, depth);
    this.#checkDepth(depth);
    const entries = Object.entries(given);
    if (entries.length === 0) throw this.#refuse(msg`The condition on ${quote(name)} is empty.`);
    return allOf(
      entries.map(([operator, value]) => {
        if (operator === "$not") return not(this.#operators(name, value, depth + 1));
        if (operator.startsWith("$")) return this.#term(name, operator, value, depth);
        throw this.#refuse(
          msg`${quote(operator)} under ${quote(name)} is not an operator, which starts with $. For a related field, write ${quote(`${name}.${operator}`)}.`,
        );
      }),
    );
  }

  #term(name: string, operator: string, value: unknown, depth: number): Condition {
    const { parameter, limits, timeZone, clock, spend } = this.#scope;
    spend(1);
    if (value === undefined)
      throw this.#refuse(
        msg`The value for ${quote(name)} is undefined. Use null to find unset values.`,
      );
    const readInner: TermScope["readInner"] = (filter, readTerm) =>
      new FilterReader(this.#scope, readTerm).read(filter, depth + 1);
    const scope = { parameter, limits, timeZone, clock, spend, readInner };
    return this.#readTerm(name, operator, value, scope);
  }

  #checkDepth(depth: number): void {
    const { limits } = this.#scope;
    if (depth > limits.filter_depth)
      throw new LimitError(msg`The filter is nested too deeply.`, "filter_depth", limits);
  }

  #refuse(message: Message): Error {
    return invalid(this.#scope.parameter, message);
  }
}

/** Gives nothing for a filter that is absent, or empty as a whole. */
export function readFilter(
  filter: unknown,
  parameter: string,
  { limits, timeZone, clock }: Pick<FilterScope, "limits" | "timeZone" | "clock">,
  readTerm: ReadTerm,
): Condition | undefined {
  if (isEmptyFilter(filter)) return undefined;
  let terms = 0;
  function spend(more: number): void {
    terms += more;
    if (terms > limits.filter_terms)
      throw new LimitError(msg`The filter has too many terms.`, "filter_terms", limits);
  }
  return new FilterReader({ parameter, limits, timeZone, clock, spend }, readTerm).read(filter, 1);
}
