import { ANY_CHARACTER, ANY_TEXT, type Pattern } from "./plan.ts";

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
    } else if (part === ANY_CHARACTER || part?.includes(characters[position] as string)) {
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
