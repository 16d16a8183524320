import { type Bucket, EARLIEST_MS, LATEST_MS, nearestInstant, startOf } from "@plinth/types";

export function bucketOf(stored: string, { by, offsets }: Bucket): string {
  const time = Date.parse(stored);
  const { seconds = 0 } = offsets.findLast(({ from }) => from <= time) ?? offsets[0] ?? {};
  const start = startOf(by, Math.min(Math.max(time + seconds * 1000, EARLIEST_MS), LATEST_MS));
  return by === "hour"
    ? nearestInstant(start - seconds * 1000)
    : nearestInstant(start).slice(0, 10);
}
