import { type Message, msg, quote } from "@plinth/types";
import distance from "damerau-levenshtein";

/** The known word nearest to this one, if it is at most `edits` away. Case costs nothing. */
export function nearest(word: string, known: Iterable<string>, edits: number): string | undefined {
  let best: string | undefined;
  let fewest = edits + 1;
  for (const candidate of known) {
    if (Math.abs(candidate.length - word.length) >= fewest) continue;
    const { steps } = distance(word.toLowerCase(), candidate.toLowerCase());
    if (steps < fewest) [best, fewest] = [candidate, steps];
  }
  return best;
}

const MOST_LISTED = 30;

/** A sentence that offers the likely word, or else the choices. */
export function didYouMean(word: string, known: Iterable<string>): Message {
  const choices = [...known];
  const guess = nearest(word, choices, word.length > 4 ? 2 : 1);
  if (guess !== undefined) return msg`Did you mean ${quote(guess)}?`;
  if (choices.length === 0) return msg`There is none to choose from.`;
  const more = choices.length > MOST_LISTED ? ", …" : "";
  return msg`The choices are: ${choices.slice(0, MOST_LISTED).join(", ") + more}.`;
}
