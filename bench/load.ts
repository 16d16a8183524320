import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Request } from "./workload.ts";

export interface Server {
  readonly url: string;
  readonly headers: Record<string, string>;
  readonly startMs: number;
  readonly pid: number;
  stop(): Promise<void>;
}

function isInstalled(command: string): boolean {
  return spawnSync(command, ["--version"]).error === undefined;
}

export function requireWrk(): void {
  if (!isInstalled("wrk"))
    throw new Error("The benchmark needs wrk: `apt-get install wrk` or `brew install wrk`.");
}

const canPin = isInstalled("taskset");

function onCore(core: number, command: string, args: string[]): [string, string[]] {
  return canPin ? ["taskset", ["-c", String(core), command, ...args]] : [command, args];
}

export function moveToSecondCore(pid: number): void {
  if (canPin) spawnSync("taskset", ["-cp", "1", String(pid)]);
}

const stops: Server["stop"][] = [];

/** Also those that a failed measurement has left running. */
export async function stopServers(): Promise<void> {
  await Promise.all(stops.splice(0).map((stop) => stop()));
}

/** Starts a Node program, on the first core if it is pinned, and waits until it prints its URL. */
export async function startServer(
  args: string[],
  env: NodeJS.ProcessEnv,
  headers: Server["headers"],
  isPinned = true,
): Promise<Server> {
  const started = performance.now();
  const command: [string, string[]] = isPinned
    ? onCore(0, process.execPath, args)
    : [process.execPath, args];
  const child = spawn(...command, {
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(child, "exit");
  const [output] = await Promise.race([once(child.stdout, "data"), ended]);
  const url = /http:\S+/.exec(String(output))?.[0];
  if (!url) throw new Error(`${args.join(" ")} did not start.`);
  const stop = async (): Promise<void> => {
    child.kill();
    await ended;
  };
  stops.push(stop);
  return { url, headers, startMs: performance.now() - started, pid: child.pid ?? 0, stop };
}

function scriptFor({ path, body, ids }: Request): string {
  if (!body) return "";
  if (!ids) return `wrk.method = "POST"\nwrk.body = [==[${body}]==]\n`;
  return `local ids, sent = {"${ids.join('", "')}"}, 0
function request()
  sent = sent + 1
  local body = string.gsub([==[${body}]==], "#", sent)
  return wrk.format("PATCH", "${path}/" .. ids[sent % #ids + 1], nil, body)
end
`;
}

/** Requests per second from wrk on the second core. Any reply but a 2xx fails the run. */
export async function measure(
  server: Server,
  request: Request,
  seconds: number,
  scratch: string,
): Promise<number> {
  const script = join(scratch, "request.lua");
  const { path } = request;
  await writeFile(script, scriptFor(request));
  const headers = Object.entries(server.headers).flatMap(([name, value]) => [
    "-H",
    `${name}: ${value}`,
  ]);
  const args = ["-t1", "-c32", `-d${seconds}s`, "-s", script, ...headers, server.url + path];
  const { stdout } = await promisify(execFile)(...onCore(1, "wrk", args));
  const rate = Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)?.[1]);
  if (!rate || /Non-2xx|Socket errors/.test(stdout))
    throw new Error(`Requests to ${path} failed:\n${stdout}`);
  return rate;
}

/** The records of a reply, in whichever protocol. */
export async function recordsFrom(
  { url, headers }: Server,
  { path, body }: Request,
): Promise<unknown> {
  const response = await fetch(url + path, { headers, body, method: body ? "POST" : "GET" });
  const answer = (await response.json()) as {
    items?: unknown;
    result?: unknown;
    data?: { tasksList: unknown };
  };
  return answer.items ?? answer.result ?? answer.data?.tasksList ?? answer;
}

export function describeTimes(what: string, times: readonly number[]): string[] {
  return [
    `${what} after ${Math.round(median(times))} ms, and at worst after ${Math.round(Math.max(...times))} ms.`,
  ];
}

export function median(numbers: readonly number[]): number {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)] ?? Number.NaN;
}
