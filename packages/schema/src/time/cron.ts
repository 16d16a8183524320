import { createRequire } from "node:module";
import { DAY_MS, reasonOf } from "@plinth/types";
import type * as Croner from "croner";
import { Mistake } from "../mistake.ts";
import type { TimeZone } from "./zone.ts";

const FORM = 'write minute, hour, day, month and weekday, as in "0 3 * * *"';

function parseCron(line: string): Croner.Cron {
  // The library would take a text with a colon as one date.
  if (line.includes(":")) throw new Mistake(`\`${line}\` is not a cron line; ${FORM}`);
  const { Cron }: typeof Croner = createRequire(import.meta.url)("croner");
  try {
    return new Cron(line, { utcOffset: 0, mode: "5-or-6-parts" });
  } catch (error) {
    const reason = reasonOf(error).replace(/^Cron\w+: |\.$/g, "");
    throw new Mistake(`\`${line}\` is not a cron line (${reason}); ${FORM}`);
  }
}

/**
 * The times of a cron line in one zone. The library counts in wall time alone, so that a time which the clocks skip or
 * repeat comes once whatever the line looks like.
 */
export class Schedule {
  readonly #cron: Croner.Cron;
  readonly #zone: TimeZone;

  /** Throws a `Mistake` for a line that cannot be read, or that names no time. */
  constructor(line: string, zone: TimeZone) {
    this.#cron = parseCron(line);
    this.#zone = zone;
    if (this.next(Date.now()) === Infinity)
      throw new Mistake(`\`${line}\` names a day that never comes; check its day and month`);
  }

  /** The first time after this one, in milliseconds. */
  next(after: number): number {
    for (let wall = this.#zone.wallAt(after); ; ) {
      wall = this.#cron.nextRun(new Date(wall))?.getTime() ?? Infinity;
      const instant = wall === Infinity ? wall : this.#instantOf(wall);
      if (instant > after) return instant;
    }
  }

  /** All times that the clocks skip come at the moment when they jump. */
  #instantOf(wall: number): number {
    const instant = this.#zone.instantOf(wall);
    if (this.#zone.wallAt(instant) === wall) return instant;
    const offsets = [instant - DAY_MS, instant].flatMap((time) =>
      this.#zone.offsetsIn(new Date(time).getUTCFullYear()),
    );
    return offsets.findLast(({ from }) => from <= instant)?.from ?? instant;
  }
}
