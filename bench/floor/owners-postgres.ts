import pg from "pg";
import { COLUMNS, PROJECT_COLUMNS } from "./columns.ts";
import { newTask, type Project, putProjects, serveFloor, type Task } from "./server.ts";

pg.types.setTypeParser(pg.types.builtins.INT8, Number);
pg.types.setTypeParser(pg.types.builtins.DATE, String);
const pool = new pg.Pool({ connectionString: process.argv[2] });

function prepare<Row extends pg.QueryResultRow>(
  name: string,
  text: string,
): (...values: unknown[]) => Promise<Row[]> {
  return async (...values) => (await pool.query<Row>({ name, text, values })).rows;
}

const getTask = prepare<Task>("get", `select ${COLUMNS} from tasks where id = $1 and owner = $2`);
const listTasks = prepare<Task>(
  "list",
  `select ${COLUMNS} from tasks where owner = $1 and status = $2 order by priority nulls first, id limit 50`,
);
const getProjects = prepare<Project>(
  "projects",
  `select ${PROJECT_COLUMNS} from projects where id = any($1)`,
);
const insertTask = prepare(
  "insert",
  `insert into tasks (${COLUMNS}) values (${COLUMNS.map((_, at) => `$${at + 1}`)})`,
);
const renameTask = prepare<Task>(
  "rename",
  `update tasks set title = $1, updated_at = now(), updated_by = $2, _version = _version + 1 where id = $3 and owner = $2 returning ${COLUMNS}`,
);

serveFloor((app) => {
  app.patch("/tasks/:id", async (c) => {
    const [task] = await renameTask((await c.req.json()).title, c.get("user"), c.req.param("id"));
    return task ? c.json(task) : c.notFound();
  });

  app.get("/tasks/:id", async (c) => {
    const [task] = await getTask(c.req.param("id"), c.get("user"));
    return task ? c.json(task) : c.notFound();
  });

  app.get("/tasks", async (c) => {
    const items = await listTasks(c.get("user"), c.req.query("status"));
    if (c.req.query("expand"))
      putProjects(items, await getProjects(items.map(({ project }) => project)));
    return c.json({ items });
  });

  app.post("/tasks", async (c) => {
    const task = newTask(await c.req.json(), c.get("user"));
    await insertTask(...COLUMNS.map((name) => task[name]));
    return c.json(task, 201);
  });
});
