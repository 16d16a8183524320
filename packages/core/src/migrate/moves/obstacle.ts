/** A move that would lose something. Whoever asked for it knows which line to blame. */
export class Obstacle extends Error {}

export function describeRecords(count: number, ids: readonly string[]): string {
  return `${count === 1 ? "1 stored record" : `${count} stored records`} (such as ${ids.slice(0, 3).join(", ")})`;
}
