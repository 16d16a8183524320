import type { Progress } from "@plinth/core";
import { counted, ProgressLine } from "./output.ts";

/** Shows how many rows and uploads have been moved. */
export function countingOn(line: ProgressLine, doing: string): Progress {
  const counts = { row: 0, upload: 0, check: 0 };
  return (step) => {
    counts[step]++;
    const moved = (["row", "upload"] as const).flatMap((noun) =>
      counts[noun] > 0 ? counted(counts[noun], noun) : [],
    );
    line.show(`${step === "check" ? "Checking" : doing}… ${moved.join(", ")}`);
  };
}

/** Runs work that shows its progress. SIGINT or SIGTERM makes its next step throw, so that it can tidy up; a second ends the process. */
export async function withCounts<T>(
  doing: string,
  work: (progress: Progress) => Promise<T>,
): Promise<T> {
  const line = new ProgressLine();
  const count = countingOn(line, doing);
  let isStopped = false;
  const stop = (): void => {
    isStopped = true;
  };
  process.once("SIGINT", stop).once("SIGTERM", stop);
  try {
    return await work((step) => {
      if (isStopped) throw new Error("Stopped. Nothing was changed.");
      count(step);
    });
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
    line.clear();
  }
}
