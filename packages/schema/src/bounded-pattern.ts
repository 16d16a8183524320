import { createContext, Script } from "node:vm";
import { type Message, msg } from "@plinth/types";

/*
 * An author's regular expression may take hours on a text that a caller has chosen, and would stall every
 * request. An engine that cannot do that would refuse lookaheads, so the native one is interrupted instead.
 */

const LONGEST_MATCH_MS = 100;
/** One request may hold thousands of texts, so the slow matches of one turn of the event loop count together. */
const SLOW_MS = 0.25;
const SLOW_MS_PER_TURN = 250;
/** Interrupting costs a thread for each match, which one of at most this many steps is spared. */
const FEW_STEPS = 100_000;

export class PatternTimeout extends Error {
  /** Completes a sentence about the value. */
  readonly reason: Message = msg`takes too long to check against its pattern`;
}

let sandbox: { context: { match?(): void }; script: Script } | undefined;
let slowMs = 0;

function spend(ms: number): void {
  if (ms < SLOW_MS) return;
  if (slowMs === 0)
    process.nextTick(() => {
      slowMs = 0;
    });
  slowMs += ms;
}

function interruptibly(match: () => void): void {
  sandbox ??= { context: createContext(), script: new Script("match()") };
  sandbox.context.match = match;
  try {
    sandbox.script.runInContext(sandbox.context, { timeout: LONGEST_MATCH_MS });
  } catch (error) {
    spend(LONGEST_MATCH_MS);
    // The error is of the sandbox's own classes. A long text can also exhaust the engine's stack.
    const { code, name } = Object(error);
    throw code === "ERR_SCRIPT_EXECUTION_TIMEOUT" || name === "RangeError"
      ? new PatternTimeout()
      : error;
  } finally {
    sandbox.context.match = undefined;
  }
}

/** At most how many steps a text of this length can take. A repeated group, or a reference back, has no bound. */
function stepsFor(source: string): (length: number) => number {
  const bare = source.replace(/\\[^1-9k]|\[(?:\\.|[^\]\\])*\]/gs, "x").replace(/\(\?/g, "(");
  if (/\)[*+{]|\\/.test(bare)) return () => Infinity;
  const repeats = (bare.match(/[*+]|,\d*\}/g)?.length ?? 0) + (/^\^[^|]*$/.test(bare) ? 0 : 1);
  const choices = 2 ** (bare.match(/[|?]/g)?.length ?? 0);
  return (length) => choices * (length + 1) ** repeats;
}

/** A regular expression whose `test` throws a `PatternTimeout` in place of taking long. */
export class BoundedPattern {
  readonly #expression: RegExp;
  readonly #steps: (length: number) => number;

  constructor(source: string, flags: string) {
    this.#expression = new RegExp(source, flags);
    this.#steps = stepsFor(source);
  }

  test(text: string): boolean {
    if (slowMs > SLOW_MS_PER_TURN) throw new PatternTimeout();
    let isMatch = false;
    const match = (): void => {
      const started = performance.now();
      isMatch = this.#expression.test(text);
      spend(performance.now() - started);
    };
    if (this.#steps(text.length) <= FEW_STEPS) match();
    else interruptibly(match);
    return isMatch;
  }

  /** Ajv tells its patterns apart by this. */
  toString(): string {
    return String(this.#expression);
  }
}
