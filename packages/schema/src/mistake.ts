import { PlinthError } from "@plinth/types";
import type { Report } from "./diagnostics.ts";
import type { Place } from "./source/node.ts";

/** A fault in an expression, a condition or a reference, found too deep to know its place. */
export class Mistake extends Error {}

/** What it refers to has had an error of its own, and one is enough. */
export class AlreadyReported extends Error {}

/** Runs a step of compiling, and reports its mistake at this place. */
export function attempt<T>(report: Report, place: Place, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof AlreadyReported) return undefined;
    if (error instanceof Mistake || error instanceof PlinthError)
      return report.error(place, error.message);
    throw error;
  }
}
