import { createSecretKey } from "node:crypto";
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import jwt from "jsonwebtoken";
import { uuidv7 } from "uuidv7";

// The routes as one would write them by hand: a token check and prepared statements, with no
// validation and no metadata. Plinth's speed is measured as a ratio to this.

export type Task = Record<string, unknown>;
export type Project = { id: string };
export type App = Hono<{ Variables: { user: string } }>;

const key = createSecretKey(Buffer.from(process.env.SECRET_KEY ?? ""));

export function newTask(body: Task, user: string): Task {
  const now = new Date().toISOString();
  return {
    id: uuidv7(),
    ...body,
    owner: user,
    created_at: now,
    updated_at: now,
    created_by: user,
    updated_by: user,
    _version: 1,
  };
}

export function putProjects(tasks: readonly Task[], projects: readonly Project[]): void {
  const byId = new Map<unknown, Project>(projects.map((project) => [project.id, project]));
  for (const task of tasks) task.project = byId.get(task.project) ?? null;
}

export function serveFloor(addRoutes: (app: App) => void): void {
  const app: App = new Hono();
  app.use(async (c, next) => {
    try {
      const token = c.req.header("authorization")?.slice("Bearer ".length) ?? "";
      c.set("user", String(jwt.verify(token, key, { algorithms: ["HS256"] }).sub));
    } catch {
      return c.json({ error: "unauthorized" }, 401);
    }
    return next();
  });
  addRoutes(app);
  serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" }, ({ port }) =>
    console.log(`http://127.0.0.1:${port}`),
  );
}
