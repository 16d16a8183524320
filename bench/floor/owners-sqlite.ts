import { loadBetterSqlite3 } from "../../drivers/sql/src/sqlite/library.ts";
import { COLUMNS, PROJECT_COLUMNS } from "./columns.ts";
import { newTask, type Project, putProjects, serveFloor, type Task } from "./server.ts";

const Database = loadBetterSqlite3();
const db = new Database(process.argv[2]?.replace("sqlite:", ""));
db.pragma("journal_mode = wal");
db.pragma("synchronous = full");

const getTask = db.prepare(`select ${COLUMNS} from tasks where id = ? and owner = ?`);
const listTasks = db.prepare<[string, string], Task>(
  `select ${COLUMNS} from tasks where owner = ? and status = ? order by priority, id limit 50`,
);
const getProjects = db.prepare<[string], Project>(
  `select ${PROJECT_COLUMNS} from projects where id in (select value from json_each(?))`,
);
const insertTask = db.prepare(
  `insert into tasks (${COLUMNS}) values (${COLUMNS.map((name) => `@${name}`)})`,
);
const renameTask = db.prepare(
  `update tasks set title = ?, updated_at = ?, updated_by = ?, _version = _version + 1 where id = ? and owner = ? returning ${COLUMNS}`,
);

serveFloor((app) => {
  app.patch("/tasks/:id", async (c) => {
    const [{ title }, user] = [await c.req.json(), c.get("user")];
    const task = renameTask.get(title, new Date().toISOString(), user, c.req.param("id"), user);
    return task ? c.json(task) : c.notFound();
  });

  app.get("/tasks/:id", (c) => {
    const task = getTask.get(c.req.param("id"), c.get("user"));
    return task ? c.json(task) : c.notFound();
  });

  app.get("/tasks", (c) => {
    const items = listTasks.all(c.get("user"), c.req.query("status") ?? "");
    if (c.req.query("expand"))
      putProjects(items, getProjects.all(JSON.stringify(items.map(({ project }) => project))));
    return c.json({ items });
  });

  app.post("/tasks", async (c) => {
    const task = newTask(await c.req.json(), c.get("user"));
    insertTask.run(task);
    return c.json(task, 201);
  });
});
