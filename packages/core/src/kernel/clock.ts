let last = { ms: Number.NaN, text: "" };

/** The time in its stored form. Spelling it is slow, and a bulk write asks many times in one millisecond. */
export function currentInstant(): string {
  const ms = Date.now();
  if (ms !== last.ms) last = { ms, text: new Date(ms).toISOString() };
  return last.text;
}
