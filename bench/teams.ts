import { fileURLToPath } from "node:url";
import { Plinth } from "@plinth/runtime";
import { proseWriter } from "./prose.ts";
import { type Case, loginOf, STATUSES } from "./workload.ts";

/* A second app, in which a task is granted through a membership of its project. */

export const TEAMS_APP: string = fileURLToPath(new URL("teams", import.meta.url));

const PROJECTS = 100;
const BATCH = 1_000;

export interface Teams {
  readonly user: string;
  /** One that both users may read and change. */
  readonly task: string;
  readonly list: Case;
}

/** Fills the database. Each of its two users is a member of the first `joined` projects. */
export async function prepareTeams(url: string, tasks: number, joined: number): Promise<Teams> {
  const app = new Plinth({ dir: TEAMS_APP, datasources: { default: url } });
  await app.init();
  const context = app.createContext({ isSystem: true });
  const users = [await app.createUser(loginOf(0)), await app.createUser(loginOf(1))];
  const projects = await context
    .object("projects")
    .createMany(Array.from({ length: PROJECTS }, (_, at) => ({ name: `Project ${at}` })));
  await context
    .object("members")
    .createMany(
      projects
        .slice(0, joined)
        .flatMap((project) => users.map((user) => ({ project: project.id, user: user.id }))),
    );

  const write = proseWriter();
  const taskAt = (at: number): Record<string, unknown> => ({
    title: write(5),
    status: STATUSES[at % STATUSES.length],
    priority: at % 7,
    notes: write(20),
    project: projects[at % PROJECTS]?.id,
  });
  let task: unknown;
  for (let first = 0; first < tasks; first += BATCH) {
    const batch = Array.from({ length: BATCH }, (_, at) => taskAt(first + at));
    task = (await context.object("tasks").createMany(batch))[0]?.id;
  }
  await app.close();

  const filter = encodeURIComponent(JSON.stringify({ status: "todo" }));
  return {
    user: String(users[0]?.id),
    task: String(task),
    list: {
      floor: { path: "/tasks?status=todo" },
      plinth: { path: `/api/data/tasks?filter=${filter}&sort=priority&count=false` },
    },
  };
}
