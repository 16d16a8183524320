/** The bounds for an LRU cache of so many entries. With `max` it would take all its room at once, which slows the start. */
export function boundedTo(entries: number): { maxSize: number; sizeCalculation(): number } {
  return { maxSize: entries, sizeCalculation: () => 1 };
}
