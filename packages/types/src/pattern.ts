import { ANY_CHARACTER, ANY_TEXT, NON_WORD, type Pattern, WORD_CHARACTERS } from "./plan.ts";

const WORD_CHARACTER = new RegExp(`[${WORD_CHARACTERS}]`);

function takes(part: Exclude<Pattern[number], typeof ANY_TEXT>, character: string): boolean {
  if (part === NON_WORD) return !WORD_CHARACTER.test(character);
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
