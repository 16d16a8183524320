import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { copyFile, mkdtemp, rm } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import jwt from "jsonwebtoken";
import { build } from "tsdown";
import { measure, median, requireWrk, type Server, startServer } from "./load.ts";
import { LISTS, measureFanOut } from "./protocols.ts";
import { measureReloads } from "./reload.ts";
import { APP, type Case, LOGIN, prepareWorkload, type Request } from "./workload.ts";

const { values: options } = parseArgs({
  options: {
    seconds: { type: "string", default: "4" },
    rounds: { type: "string", default: "3" },
    app: { type: "string", default: "examples/crm" },
  },
});
const WARM_UP_SECONDS = 2;

async function recordsFrom({ url, headers }: Server, { path, body }: Request): Promise<unknown> {
  const response = await fetch(url + path, { headers, body, method: body ? "POST" : "GET" });
  const answer = (await response.json()) as {
    items?: unknown;
    result?: unknown;
    data?: { tasksList: unknown };
  };
  return answer.items ?? answer.result ?? answer.data?.tasksList ?? answer;
}

/** The two take turns, so that a noisy spell on the machine hits both. */
async function compare(
  floor: Server,
  plinth: Server,
  each: Case,
  scratch: string,
): Promise<string> {
  if (!each.floor.body)
    assert.deepEqual(await recordsFrom(plinth, each.plinth), await recordsFrom(floor, each.floor));
  const round = async (seconds: number): Promise<{ floor: number; plinth: number }> => ({
    floor: await measure(floor, each.floor, seconds, scratch),
    plinth: await measure(plinth, each.plinth, seconds, scratch),
  });
  await round(WARM_UP_SECONDS);
  const rounds = [];
  while (rounds.length < Number(options.rounds)) rounds.push(await round(Number(options.seconds)));

  const rates = [
    median(rounds.map((rate) => rate.floor)),
    median(rounds.map((rate) => rate.plinth)),
  ];
  const ratio = median(rounds.map((rate) => rate.plinth / rate.floor));
  return `| ${each.name} | ${rates.map((rate) => Math.round(rate).toLocaleString("en")).join(" | ")} | ${ratio.toFixed(2)} |`;
}

requireWrk();
const scratch = await mkdtemp(join(tmpdir(), "plinth-bench-"));
const servers: Server[] = [];
try {
  const reloads = await measureReloads(options.app, scratch);
  console.log(
    `A saved field is served after ${Math.round(median(reloads))} ms, and at worst ${Math.round(Math.max(...reloads))} ms`,
  );

  const [plinthFile, floorFile] = [join(scratch, "plinth.db"), join(scratch, "floor.db")];
  const { user, cases } = await prepareWorkload(`sqlite:${plinthFile}`);
  await copyFile(plinthFile, floorFile);

  // Compiled ahead like Plinth, so that no loader slows it.
  await build({
    config: false,
    entry: "bench/floor.ts",
    outDir: "bench/dist",
    deps: { skipNodeModulesBundle: true },
    logLevel: "warn",
  });
  const secret = randomBytes(32).toString("hex");
  const token = jwt.sign({ sub: user }, secret, { expiresIn: "1h" });
  const floor = await startServer(
    ["bench/dist/floor.mjs", floorFile],
    { SECRET_KEY: secret },
    { authorization: `Bearer ${token}` },
  );
  servers.push(floor);
  const command = ["dist/cli.js", "start", APP, "--port", "0", "--db", `sqlite:${plinthFile}`];
  const headers: Record<string, string> = { "content-type": "application/json" };
  const plinth = await startServer(command, { OPERATOR_KEY: secret, SECRET_KEY: secret }, headers);
  servers.push(plinth);

  const kibibytes = Number(execFileSync("ps", ["-o", "rss=", "-p", String(plinth.pid)]));
  const login = await fetch(`${plinth.url}/api/v1/auth/login`, {
    method: "POST",
    body: JSON.stringify(LOGIN),
  });
  headers.authorization = `Bearer ${((await login.json()) as { access_token: string }).access_token}`;

  console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0]?.model}, SQLite`);
  console.log(
    `Plinth starts in ${Math.round(plinth.startMs)} ms, and idles in ${Math.round(kibibytes / 1024)} MiB\n`,
  );
  console.log(
    "| case | floor, requests/s | Plinth, requests/s | ratio |\n| --- | --- | --- | --- |",
  );
  const [, list, , create] = cases as [Case, Case, Case, Case];
  const others: string[] = [];
  // Before the creates, which make the table larger.
  for (const [name, request] of Object.entries(LISTS))
    others.push(
      await compare(plinth, plinth, { name, floor: list.plinth, plinth: request }, scratch),
    );
  for (const each of cases) console.log(await compare(floor, plinth, each, scratch));
  console.log(
    [
      "",
      "| list by | REST, requests/s | requests/s | ratio |",
      "| --- | --- | --- | --- |",
      ...others,
    ].join("\n"),
  );

  const times = await measureFanOut(plinth, create.plinth);
  console.log(
    `\nA change reaches 1,000 listeners after ${Math.round(median(times))} ms, and at worst ${Math.round(Math.max(...times))} ms`,
  );
} finally {
  await Promise.all(servers.map((server) => server.stop()));
  await rm(scratch, { recursive: true });
}
