import { type ChildProcess, execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { chmod, mkdtemp, rm, writeFile } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";

/* A throwaway PostgreSQL for the tests and the benchmark, from the programs that are installed. */

const DEBIAN = "/usr/lib/postgresql";
const USER = "plinth";

export interface Cluster {
  readonly url: string;
  /** Gives the server's process id, once it takes connections. */
  start(): Promise<number>;
  stop(): Promise<void>;
  remove(): Promise<void>;
}

function findPrograms(): string {
  const { PG_BIN, PATH = "" } = process.env;
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => +b - +a) : [];
  const folders = PG_BIN
    ? [PG_BIN]
    : [...PATH.split(delimiter), ...versions.map((version) => join(DEBIAN, version, "bin"))];
  const found = folders.find((folder) => existsSync(join(folder, "initdb")));
  if (found) return found;
  throw new Error(
    "PostgreSQL's initdb was not found. Install PostgreSQL 15 or later, as with `apt-get install postgresql`, or name the folder of its programs in PG_BIN.",
  );
}

/** PostgreSQL refuses to run as root. */
function runAs(): { uid?: number; gid?: number } {
  if (process.getuid?.() !== 0) return {};
  const idOf = (flag: string): number => Number(execFileSync("id", [flag, "nobody"]));
  return { uid: idOf("-u"), gid: idOf("-g") };
}

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

function whenReady(server: ChildProcess): Promise<void> {
  return new Promise((resolve, reject) => {
    let log = "";
    server.stderr?.on("data", (text) => {
      log = log.slice(-2_000) + text;
      if (log.includes("ready to accept connections")) resolve();
    });
    server.once("error", reject);
    server.once("close", () => reject(new Error(`PostgreSQL did not start:\n${log}`)));
  });
}

/** Makes a cluster on a free port of the loopback address. It has yet to be started. */
export async function createCluster(
  initdbFlags: readonly string[] = [],
  settings: readonly string[] = [],
): Promise<Cluster> {
  const programs = findPrograms();
  const dir = await mkdtemp(join(tmpdir(), "plinth-postgres-"));
  await chmod(dir, 0o777);
  await writeFile(join(dir, "password"), USER);
  const options = { ...runAs(), cwd: dir, env: { ...process.env, LC_MESSAGES: "C" } };
  const login = [`--username=${USER}`, "--pwfile=password", "--auth=password"];
  await promisify(execFile)(
    join(programs, "initdb"),
    ["--pgdata=data", "--encoding=UTF8", "--no-sync", ...login, ...initdbFlags],
    options,
  );

  const port = await freePort();
  const all = [
    `port=${port}`,
    "listen_addresses=127.0.0.1",
    "unix_socket_directories=",
    "lc_messages=C",
    ...settings,
  ];
  let server: ChildProcess | undefined;
  // This signal asks for a fast shutdown, which does not wait for the clients.
  const interrupt = (): void => void server?.kill("SIGINT");
  process.once("exit", interrupt);

  async function stop(): Promise<void> {
    if (!server || server.exitCode !== null || server.signalCode !== null) return;
    interrupt();
    await once(server, "exit");
  }

  return {
    url: `postgres://${USER}:${USER}@127.0.0.1:${port}/postgres`,
    async start() {
      const flags = ["-D", "data", ...all.flatMap((setting) => ["-c", setting])];
      server = spawn(join(programs, "postgres"), flags, {
        ...options,
        stdio: ["ignore", "ignore", "pipe"],
      });
      await whenReady(server);
      return server.pid as number;
    },
    stop,
    async remove() {
      await stop();
      process.off("exit", interrupt);
      await rm(dir, { recursive: true, force: true });
    },
  };
}
