import { createSecretKey } from "node:crypto";
import { serve } from "@hono/node-server";
import Database from "better-sqlite3";
import { Hono } from "hono";
import jwt from "jsonwebtoken";
import { v7 as uuidv7 } from "uuid";

// The four routes as one would write them by hand: a token check and prepared statements, with no
// validation and no metadata. Plinth's speed is measured as a ratio to this.

type Task = { project: unknown };

const key = createSecretKey(Buffer.from(process.env.SECRET_KEY ?? ""));
const db = new Database(process.argv[2]);
db.pragma("journal_mode = wal");
db.pragma("synchronous = full");

const getTask = db.prepare("select * from tasks where id = ? and owner = ?");
const listTasks = db.prepare<[string, string], Task>(
  "select * from tasks where owner = ? and status = ? order by priority, id limit 50",
);
const getProjects = db.prepare<[string], { id: string }>(
  "select * from projects where id in (select value from json_each(?))",
);
const insertTask = db.prepare(
  `insert into tasks (id, title, status, priority, due, notes, owner, project, created_at, updated_at, created_by, updated_by, _version)
   values (@id, @title, @status, @priority, @due, @notes, @owner, @project, @created_at, @updated_at, @created_by, @updated_by, @_version)`,
);

const app = new Hono<{ Variables: { user: string } }>();

app.use(async (c, next) => {
  try {
    const token = c.req.header("authorization")?.slice("Bearer ".length) ?? "";
    c.set("user", String(jwt.verify(token, key, { algorithms: ["HS256"] }).sub));
  } catch {
    return c.json({ error: "unauthorized" }, 401);
  }
  return next();
});

app.get("/tasks/:id", (c) => {
  const task = getTask.get(c.req.param("id"), c.get("user"));
  return task ? c.json(task) : c.notFound();
});

app.get("/tasks", (c) => {
  const items = listTasks.all(c.get("user"), c.req.query("status") ?? "");
  if (c.req.query("expand")) {
    const projects = getProjects.all(JSON.stringify(items.map(({ project }) => project)));
    const byId = new Map<unknown, object>(projects.map((project) => [project.id, project]));
    for (const task of items) task.project = byId.get(task.project) ?? null;
  }
  return c.json({ items });
});

app.post("/tasks", async (c) => {
  const [user, now] = [c.get("user"), new Date().toISOString()];
  const system = {
    created_at: now,
    updated_at: now,
    created_by: user,
    updated_by: user,
    _version: 1,
  };
  const task = { id: uuidv7(), ...(await c.req.json()), owner: user, ...system };
  insertTask.run(task);
  return c.json(task, 201);
});

serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" }, ({ port }) =>
  console.log(`http://127.0.0.1:${port}`),
);
