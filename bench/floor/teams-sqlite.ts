import { loadBetterSqlite3 } from "../../drivers/sql/src/sqlite/library.ts";
import { serveFloor } from "./server.ts";

const Database = loadBetterSqlite3();
const listTasks = new Database(process.argv[2]?.replace("sqlite:", "")).prepare(
  `select id, title, status, priority, notes, project, created_at, updated_at, created_by, updated_by, _version from tasks
  where project in (select project from members where "user" = ?) and status = ? order by priority, id limit 50`,
);

serveFloor((app) => {
  app.get("/tasks", (c) => c.json({ items: listTasks.all(c.get("user"), c.req.query("status")) }));
});
