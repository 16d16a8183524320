/* Generated text whose words are as frequent as in real text: the nth word has 1/n of the first's share. */

const VOCABULARY = 30_000;

const COMMONEST =
  `the of and to a in is that for it was on with he as you at by this had not are but from or have
an they which one were her all she there would their we him been has when who will more no if out so said what up its
about into than them can only other new some could time these two may then do first any my now such like our over man
me even most made after also did many before must through back years where much your way well down should because each
just those people how too little state good very make world still own see men work long get here between both life`.split(
    /\s/,
  );

const SYLLABLES = [..."bcdfghlmnprstvw"].flatMap((first) =>
  ["a", "e", "i", "o", "u", "an", "er", "is"].map((rest) => first + rest),
);

function inventWord(number: number): string {
  const rest = Math.floor(number / SYLLABLES.length);
  return SYLLABLES[(number * 7) % SYLLABLES.length] + (rest > 0 ? inventWord(rest) : "");
}

const WORDS = Array.from({ length: VOCABULARY }, (_, rank) => COMMONEST[rank] ?? inventWord(rank));

/** Gives sentences of so many words. Each writer gives the same ones. */
export function proseWriter(): (words: number) => string {
  let state = 1;
  function drawWord(): string {
    state = (state * 48_271) % 0x7fffffff;
    // From a half, so that the first word is a tenth of all.
    const rank = Math.round(0.5 * (2 * VOCABULARY) ** (state / 0x7fffffff)) - 1;
    return (WORDS[rank] ?? "") + (state % 11 === 0 ? "," : "");
  }
  return (words) =>
    Array.from({ length: words }, drawWord)
      .join(" ")
      .replace(/^./, (first) => first.toUpperCase());
}
