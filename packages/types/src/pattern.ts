import { ANY_CHARACTER, ANY_TEXT, type Pattern, WORD_CHARACTERS, type WordEdge } from "./plan.ts";

function takes(part: Exclude<Pattern[number], typeof ANY_TEXT>, character: string): boolean {
  return part === ANY_CHARACTER || part.includes(character);
}

/**
 * Only the latest wildcard is ever retried, so the time is bounded by the product of the two
 * lengths. A regular expression could take exponential time.
 */
export function matchesPattern(text: string, pattern: Pattern): boolean {
  const characters = [...text];
  let position = 0;
  let step = 0;
  let retry: { position: number; step: number } | undefined;

  while (position < characters.length) {
    const part = pattern[step];
    if (part === ANY_TEXT) {
      step++;
      retry = { position, step };
    } else if (part !== undefined && takes(part, characters[position] as string)) {
      position++;
      step++;
    } else if (retry) {
      position = ++retry.position;
      step = retry.step;
    } else {
      return false;
    }
  }
  return pattern.slice(step).every((part) => part === ANY_TEXT);
}

/** The pattern for a text in lower case, whose ASCII letters may also be capitals. */
export function inAnyCase(text: string): string[] {
  return Array.from(text, (each) => (/[a-z]/.test(each) ? each + each.toUpperCase() : each));
}

/** What a `word` condition looks for, as a regular expression that JavaScript and PostgreSQL read alike. */
export function wordRegex(letters: string, edge: WordEdge): string {
  const word = inAnyCase(letters)
    .map((cases) => `[${cases}]`)
    .join("");
  const gap = `[^${WORD_CHARACTERS}]`;
  return edge === "start" ? `(?:^|${gap})${word}` : `${word}(?:${gap}|$)`;
}
