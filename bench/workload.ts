import { fileURLToPath } from "node:url";
import { Plinth } from "@plinth/runtime";

export const APP: string = fileURLToPath(new URL("app", import.meta.url));

export const USERS = 8;
export const TASKS = 10_000;
const PROJECTS = 100;
const UPDATED = 1_000;
export const STATUSES: readonly string[] = ["todo", "doing", "done"];

export interface Request {
  readonly path: string;
  readonly body?: string;
  /** Makes it a `PATCH` of each of these in turn, with a rising number in place of the body's `#`. */
  readonly ids?: readonly string[];
}

export interface Case {
  readonly floor: Request;
  readonly plinth: Request;
}

export interface Workload {
  /** Owns half of the tasks. */
  readonly user: string;
  readonly cases: Readonly<Record<"get" | "list" | "expand" | "create" | "update", Case>>;
}

export function loginOf(user: number): { email: string; password: string } {
  return { email: `user${user}@example.test`, password: "Benchmark-1" };
}

function task(at: number, owner: unknown, project: unknown): Record<string, unknown> {
  const status = STATUSES[at % STATUSES.length];
  return {
    title: `Task ${at}`,
    status,
    priority: at % 7,
    due: "2027-03-01",
    notes: "n".repeat(100),
    owner,
    project,
  };
}

/** Fills the database, and returns the requests to measure on it. */
export async function prepareWorkload(url: string): Promise<Workload> {
  const app = new Plinth({ dir: APP, datasources: { default: url } });
  await app.init();
  const context = app.createContext({ isSystem: true });
  const users = await Promise.all(
    Array.from({ length: USERS }, (_, at) => app.createUser(loginOf(at))),
  );
  const projects = await context
    .object("projects")
    .createMany(Array.from({ length: PROJECTS }, (_, at) => ({ name: `Project ${at}` })));
  const tasks = await context
    .object("tasks")
    .createMany(
      Array.from({ length: TASKS }, (_, at) =>
        task(at, users[at % 2]?.id, projects[Math.floor(at / 2) % PROJECTS]?.id),
      ),
    );
  await app.close();

  const user = String(users[0]?.id);
  const id = tasks[TASKS / 2]?.id;
  const filter = encodeURIComponent(JSON.stringify({ status: "todo" }));
  const list = `/api/data/tasks?filter=${filter}&sort=priority&count=false`;
  const body = JSON.stringify(task(1, undefined, projects[0]?.id));
  const change = {
    body: JSON.stringify({ title: "Task #" }),
    ids: tasks
      .filter(({ owner }) => owner === user)
      .slice(0, UPDATED)
      .map((each) => String(each.id)),
  };
  return {
    user,
    cases: {
      get: { floor: { path: `/tasks/${id}` }, plinth: { path: `/api/data/tasks/${id}` } },
      list: { floor: { path: "/tasks?status=todo" }, plinth: { path: list } },
      expand: {
        floor: { path: "/tasks?status=todo&expand=project" },
        plinth: { path: `${list}&expand=project` },
      },
      create: {
        floor: { path: "/tasks", body },
        plinth: { path: "/api/data/tasks", body },
      },
      update: {
        floor: { path: "/tasks", ...change },
        plinth: { path: "/api/data/tasks", ...change },
      },
    },
  };
}
