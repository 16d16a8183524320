import { randomBytes } from "node:crypto";
import jwt from "jsonwebtoken";
import { build } from "tsdown";
import { type Server, startServer } from "./load.ts";
import { APP, loginOf } from "./workload.ts";

const SECRET = randomBytes(32).toString("hex");

export const AS_OPERATOR: Record<string, string> = { "x-operator-key": SECRET };

export function startPlinth(dir: string, db: string, isPinned = true): Promise<Server> {
  const command = ["dist/cli.js", "start", dir, "--port", "0", "--db", db];
  return startServer(command, { OPERATOR_KEY: SECRET, SECRET_KEY: SECRET }, {}, isPinned);
}

export async function logIn({ url }: Server, user: number): Promise<string> {
  const response = await fetch(`${url}/api/v1/auth/login`, {
    method: "POST",
    body: JSON.stringify(loginOf(user)),
  });
  if (!response.ok) throw new Error(`A login failed: ${await response.text()}`);
  return ((await response.json()) as { access_token: string }).access_token;
}

/** The workload's app, to be called as its first user. */
export async function serveWorkload(
  db: string,
  isPinned = true,
  dir: string = APP,
): Promise<Server> {
  const server = await startPlinth(dir, db, isPinned);
  const authorization = `Bearer ${await logIn(server, 0)}`;
  return { ...server, headers: { authorization, "content-type": "application/json" } };
}

export async function serveFloor(
  db: string,
  user: string,
  app: string = "owners",
): Promise<Server> {
  const kind = `${app}-${db.split(":", 1)[0]}`;
  // Compiled ahead like Plinth, so that no loader slows it.
  await build({
    config: false,
    entry: `bench/floor/${kind}.ts`,
    outDir: "bench/dist",
    dts: false,
    deps: { skipNodeModulesBundle: true },
    logLevel: "warn",
  });
  const authorization = `Bearer ${jwt.sign({ sub: user }, SECRET, { expiresIn: "1h" })}`;
  return startServer([`bench/dist/${kind}.mjs`, db], { SECRET_KEY: SECRET }, { authorization });
}
