import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtemp, readdir, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compile } from "../../../packages/codegen/test/compile.ts";
import { checkSchemas } from "../../../packages/server/test/check-schemas.ts";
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

/** What the two permission files of `project-tracker` say, for users who sign in. */
async function tryTrackerPermissions(url: string, operator: Call): Promise<void> {
  async function enrol(role: string): Promise<Call & { id: string }> {
    const login = { email: `${role}@example.test`, password: "Tracker-1" };
    const { user } = await operator(
      "POST",
      "/api/v1/admin/users",
      { ...login, roles: [role] },
      201,
    );
    const { access_token } = await callerOf(url, {})("POST", "/api/v1/auth/login", login);
    return Object.assign(callerOf(url, { authorization: `Bearer ${access_token}` }), {
      id: user.id,
    });
  }
  const [viewer, manager, lead, developer] = await Promise.all(
    ["viewer", "manager", "team_lead", "developer"].map(enrol),
  );
  const ids = async (call: Call, object: string) =>
    (await call("GET", `/api/data/${object}`)).items.map(({ id }) => id);
  const [project, task] = ["/api/data/projects/PROJ-001", "/api/data/tasks/TASK-001"];

  assert.deepEqual(
    [await ids(viewer, "projects"), await ids(manager, "projects")],
    [[], ["PROJ-001"]],
  );
  assert.deepEqual(
    [await ids(viewer, "tasks"), await ids(developer, "tasks")],
    [["TASK-002"], ["TASK-001", "TASK-002"]],
  );
  await manager("GET", "/api/data/tasks", undefined, 403);
  await manager("PATCH", project, { budget: 1 }, 403);
  await manager("DELETE", project, undefined, 403);
  await viewer("POST", "/api/data/projects", { name: "No" }, 403);
  assert.equal("estimated_hours" in (await developer("GET", task)), false);

  await developer("PATCH", task, { name: "Not assigned" }, 403);
  await lead("PATCH", task, { assigned_to: developer.id }, 403);
  await operator("PATCH", project, { owner: lead.id });
  await lead("PATCH", task, { assigned_to: developer.id });
  await developer("PATCH", task, { name: "Assigned" });
  await developer("PATCH", task, { priority: "high" }, 403);
  await lead("PATCH", task, { assigned_to: lead.id });
  await lead("DELETE", task, undefined, 403);
  await lead("DELETE", "/api/data/tasks/TASK-002");
}

function callerOf(url: string, headers: Record<string, string>): Call {
  return async (method, path, body, status = 200) => {
    const response = await fetch(url + path, { method, body: JSON.stringify(body), headers });
    const text = await response.text();
    assert.equal(response.status, status, `${method} ${path}: ${text}`);
    return JSON.parse(text);
  };
}

async function exercise(url: string, app: string): Promise<string> {
  const call = callerOf(url, { "x-operator-key": KEY });
  const objects = (await call("GET", "/api/metadata")).items.filter((object) => !object.built_in);
  const hasPermissions = app.endsWith("project-tracker");
  if (hasPermissions) await tryTrackerPermissions(url, call);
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
  return `${objects.length} objects and ${machines} state machines work${hasPermissions ? ", and the permission files hold" : ""}`;
}

/** The app's types compile, and so does each real reply as a value of its type. */
async function tryTypes(url: string, app: string): Promise<void> {
  const call = callerOf(url, { "x-operator-key": KEY });
  const dir = await mkdtemp(join(tmpdir(), "plinth-types-"));
  try {
    execFileSync(process.execPath, ["dist/cli.js", "types", app, "-o", dir]);
    const lines = [
      'import { createClient } from "plinth-runtime/client";',
      'import type { Schema } from "./index.js";',
      'const api = createClient<Schema>({ url: "" });',
    ];
    for (const [at, { name, built_in }] of (await call("GET", "/api/metadata")).items.entries()) {
      if (!built_in) await create(call, name);
      const { fields, child_lists } = await call("GET", `/api/metadata/${name}`);
      const lookups = Object.values(fields).filter(
        (field) => field.reference_to && field.name !== "project_id" && field.type !== "summary",
      );
      const expand = [
        ...lookups.map((field) => field.name),
        ...Object.keys(child_lists).slice(0, 3),
      ];
      for (const [kind, query] of Object.entries({
        plain: {},
        expanded: { expand, filters: { id: { $ne: "" } }, sort: "-created_at" },
      })) {
        const reply = await call("POST", `/api/data/${name}/query`, query);
        lines.push(
          `let ${kind}${at} = await api.object("${name}").page(${JSON.stringify(query)});`,
          `${kind}${at} = ${JSON.stringify(reply)};`,
        );
      }
    }
    await writeFile(join(dir, "replies.ts"), lines.join("\n"));
    assert.deepEqual(compile(dir, process.cwd()), []);
    console.log("  its types compile, and its replies match them");
  } finally {
    await rm(dir, { recursive: true });
  }
}

async function tryOn(app: string, store: string): Promise<void> {
  const server = spawn(
    process.execPath,
    ["dist/cli.js", "start", app, "--port", "0", "--db", store],
    { env: { ...process.env, OPERATOR_KEY: KEY, SECRET_KEY: KEY } },
  );
  const errors: Buffer[] = [];
  server.stderr.on("data", (chunk) => errors.push(chunk));
  const ended = once(server, "close");
  try {
    const [output] = await Promise.race([once(server.stdout, "data"), ended]);
    const url =
      /http:\S+/.exec(String(output))?.[0] ??
      assert.fail(`${app} did not start:\n${errors.join("")}`);
    console.log(`  ${store.split(":")[0]}: ${await exercise(url, app)}`);
    if (store !== "memory:") return;
    await tryTypes(url, app);
    console.log(`  ${await checkSchemas(url, { "x-operator-key": KEY })}`);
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
