import pg from "pg";
import { serveFloor } from "./server.ts";

pg.types.setTypeParser(pg.types.builtins.INT8, Number);
const pool = new pg.Pool({ connectionString: process.argv[2] });
const text = `select id, title, status, priority, notes, project, created_at, updated_at, created_by, updated_by, _version from tasks
  where project in (select project from members where "user" = $1) and status = $2 order by priority nulls first, id limit 50`;

serveFloor((app) => {
  app.get("/tasks", async (c) => {
    const values = [c.get("user"), c.req.query("status")];
    return c.json({ items: (await pool.query({ name: "list", text, values })).rows });
  });
});
