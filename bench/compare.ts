import { measure, median, type Server } from "./load.ts";
import type { Request } from "./workload.ts";

export interface Run {
  readonly seconds: number;
  readonly rounds: number;
  /** A folder that is removed afterwards. */
  readonly scratch: string;
}

/** Gives requests per second over so many seconds. */
export type Load = (seconds: number) => Promise<number>;

const WARM_UP_SECONDS = 2;

export function loadOn(server: Server, request: Request, { scratch }: Run): Load {
  return (seconds) => measure(server, request, seconds, scratch);
}

export function heading(...cells: string[]): string[] {
  return [`| ${cells.join(" | ")} |`, `|${" --- |".repeat(cells.length)}`];
}

/** A table's row with both rates and their ratio. The two take turns, so that a noisy spell on the machine hits both. */
export async function compare(name: string, base: Load, other: Load, run: Run): Promise<string> {
  const round = async (seconds: number): Promise<[number, number]> => [
    await base(seconds),
    await other(seconds),
  ];
  await round(WARM_UP_SECONDS);
  const rounds: [number, number][] = [];
  while (rounds.length < run.rounds) rounds.push(await round(run.seconds));

  const rates = [rounds.map(([rate]) => rate), rounds.map(([, rate]) => rate)].map((each) =>
    Math.round(median(each)).toLocaleString("en"),
  );
  return `| ${name} | ${rates.join(" | ")} | ${median(rounds.map(([first, second]) => second / first)).toFixed(2)} |`;
}
