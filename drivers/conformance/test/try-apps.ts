import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { emptySchema, startPostgres } from "./postgres.ts";

// Checks each app in a folder, then serves it on every store and takes each of its objects through
// create, query, update and delete over HTTP, and through its state machines.
// Usage: try-apps.ts <folder of apps>

type FieldFacts = {
  name: string;
  type: string;
  required: boolean;
  readonly: boolean;
  default?: unknown;
  reference_to?: string;
  options?: { value: string }[];
};
type Body = {
  id: string;
  _version: number;
  items: { id: string; name: string }[];
  fields: Record<string, FieldFacts>;
};
type Call = (method: string, path: string, body?: unknown, status?: number) => Promise<Body>;

const KEY = randomBytes(32).toString("hex");
let serial = 0;

const SAMPLES: Record<string, (field: FieldFacts) => unknown> = {
  number: () => 1,
  currency: () => 1.5,
  date: () => "2027-03-01",
  email: () => `desk${serial++}@example.com`,
  select: ({ options }) => options?.[0]?.value,
  file: () => ({ name: "a.txt", url: "https://example.com/a.txt" }),
};

/** Creates a record with its required fields, after the records that those point to. */
async function create(call: Call, object: string): Promise<string> {
  const data: Record<string, unknown> = {};
  for (const field of Object.values((await call("GET", `/api/metadata/${object}`)).fields)) {
    if (!field.required || field.default !== undefined) continue;
    const sample = SAMPLES[field.type]?.(field) ?? `Sample ${serial++}`;
    data[field.name] = field.reference_to ? await create(call, field.reference_to) : sample;
  }
  return (await call("POST", `/api/data/${object}`, data, 201)).id;
}

/** Walks each machine from its default to an end, and at each state tries every move that it forbids. */
async function tryMachines(call: Call, object: string): Promise<number> {
  const { fields, state_machines: machines } = await call("GET", `/api/metadata/${object}`);
  for (const [field, { transitions }] of Object.entries(machines)) {
    const path = `/api/data/${object}/${await create(call, object)}`;
    const visited = [];
    for (let state = fields[field].default; state; ) {
      await call("PATCH", path, { [field]: state });
      const allowed = transitions[state] ?? [];
      assert.deepEqual((await call("GET", `${path}/transitions`))[field], allowed);
      const forbidden = fields[field].options.filter(
        ({ value }) => value !== state && !allowed.includes(value),
      );
      for (const { value } of [...forbidden, { value: null }])
        await call("PATCH", path, { [field]: value }, 400);
      visited.push(state);
      state = allowed.find((next) => !visited.includes(next));
    }
  }
  return Object.keys(machines).length;
}

async function exercise(url: string): Promise<string> {
  const call: Call = async (method, path, body, status = 200) => {
    const response = await fetch(url + path, {
      method,
      body: JSON.stringify(body),
      headers: { "x-operator-key": KEY },
    });
    const text = await response.text();
    assert.equal(response.status, status, `${method} ${path}: ${text}`);
    return JSON.parse(text);
  };
  const objects = (await call("GET", "/api/metadata")).items;
  let machines = 0;
  for (const { name } of objects) {
    machines += await tryMachines(call, name);
    const id = await create(call, name);
    const path = `/api/data/${name}/${id}`;
    const { items } = await call("POST", `/api/data/${name}/query`, { filters: { id } });
    assert.equal(items.length, 1);
    assert.equal((await call("PATCH", path, items[0]))._version, 2);
    await call("DELETE", path);
    await call("GET", path, undefined, 404);
  }
  return `${objects.length} objects and ${machines} state machines work`;
}

async function tryOn(app: string, store: string): Promise<void> {
  const server = spawn(
    process.execPath,
    ["dist/cli.js", "start", app, "--port", "0", "--db", store],
    { env: { ...process.env, OPERATOR_KEY: KEY } },
  );
  const errors: Buffer[] = [];
  server.stderr.on("data", (chunk) => errors.push(chunk));
  const ended = once(server, "close");
  try {
    const [output] = await Promise.race([once(server.stdout, "data"), ended]);
    const url =
      /http:\S+/.exec(String(output))?.[0] ??
      assert.fail(`${app} did not start:\n${errors.join("")}`);
    console.log(`  ${store.split(":")[0]}: ${await exercise(url)}`);
  } finally {
    server.kill();
    await ended;
  }
}

async function tryApps(folder: string, postgres: string): Promise<void> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (!entry.isDirectory()) continue;
    const app = join(folder, entry.name);
    const report = execFileSync(process.execPath, ["dist/cli.js", "check", app], {
      encoding: "utf8",
    });
    console.log(`${entry.name}: ${report.trim().split("\n").at(-1)}`);
    const scratch = await mkdtemp(join(tmpdir(), "plinth-app-"));
    try {
      for (const store of [
        "memory:",
        `fs:${scratch}/json`,
        `sqlite:${scratch}/data.db`,
        await emptySchema(postgres),
      ])
        await tryOn(app, store);
    } finally {
      await rm(scratch, { recursive: true });
    }
  }
}

const postgres = await startPostgres();
const failure = await tryApps(process.argv[2], postgres.url).catch((error) => error);
await postgres.remove();
if (failure) console.error(failure);
process.exit(failure ? 1 : 0);
