import { loadApp } from "@plinth/schema";
import { folder, ROOT } from "@plinth/test-support";
import { expect, test } from "vitest";
import { compile } from "../test/compile.ts";
import { generateTypes } from "./index.ts";

const text = { type: "text" };

function generate(objects, options) {
  const { model, diagnostics } = loadApp({
    objects: Object.entries(objects).map(([name, object]) => ({ name, ...object })),
  });
  expect(diagnostics).toEqual([]);
  return Object.fromEntries(generateTypes(model, options));
}

const APP = {
  project: {
    fields: {
      name: { ...text, required: true },
      lead: { reference_to: "users", lookup_by: ["email"] },
      crew: { reference_to: "users", lookup_by: ["email"], multiple: true },
      size: { summary_object: "task", summary_type: "count" },
    },
  },
  feedback: {
    fields: { body: text },
    permission_set: { allowCreate: "public", allowRead: ["staff"] },
  },
  task: {
    label: "Work item",
    fields: {
      title: { ...text, required: true, description: "What to do." },
      status: { options: ["todo", "done"], required: true, default: "todo" },
      tags: { type: "multiselect", options: ["a", "b"] },
      cost: { type: "currency", visible_to: ["boss"] },
      due: { type: "date" },
      pin: { type: "password" },
      meta: {
        type: "json",
        schema: { type: "object", properties: { n: { type: "integer" } }, required: ["n"] },
      },
      extra: { type: "json" },
      place: { type: "location" },
      shape: { type: "vector" },
      loud: { expression: "UPPER(title)" },
      late: { expression: "due < $today" },
      project: { reference_to: "project", required: true },
    },
  },
};

const USAGE = `
import { Plinth, createServer } from "plinth-runtime";
import { type ChangesOf, createClient, type FilterOf, type QueryOf } from "plinth-runtime/client";
import { hooksFor, PlinthProvider } from "plinth-runtime/react";
import type { Project, Schema, SystemUsers, Task, TaskCreate, TaskStatus, TaskUpdate } from "./index.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<A>(value: A): { is<B>(...proof: Same<A, B> extends true ? [] : [never]): void };
declare const task: Task;

typeOf(task.status).is<TaskStatus>();
typeOf(task.due).is<string | null>();
typeOf(task.cost).is<number | null | undefined>();
typeOf(task.tags).is<("a" | "b")[] | null>();
typeOf(task.meta).is<{ n: number } | null>();
typeOf(task.due).is<string>(); // refused
task.pin; // refused
const made: TaskCreate = { title: "t", project: "p", pin: "1" };
const lacking: TaskCreate = { title: "t" }; // refused
const computed: TaskUpdate = { loud: "T" }; // refused
const cleared: TaskUpdate = { title: null }; // refused
const sentBack: TaskUpdate = task;

const api = createClient<Schema>({ url: "" });
const tasks = api.object("task");
const { items } = await tasks.page({ filters: { status: "done" }, fields: ["title"], expand: { project: true } });
typeOf(items[0]!.title).is<string>();
typeOf(items[0]!.project?.name).is<string | undefined>();
items[0]!.project.name; // refused
items[0]!.due; // refused
typeOf(await tasks.find({ fields: ["title", "cost"] })).is<{ id: string; title: string; cost?: number | null }[]>();
typeOf((await tasks.findOne("1"))!.project).is<string>();
typeOf((await tasks.findOne("1", { expand: ["project.lead"] }))!.project!.lead!.email).is<string | undefined>();
typeOf(await api.object("project").findOne({ fields: [], expand: { task: { fields: ["due"], sort: "-due", limit: 5, filters: { $or: [{ status: "todo" }] } }, lead: false } }))
  .is<{ id: string; task: { id: string; due: string | null }[] } | null>();
for await (const each of tasks.iterate({ fields: ["status"] })) typeOf(each.status).is<TaskStatus>();
declare const flag: boolean;
typeOf(await tasks.find({ fields: [flag ? "title" : "status", "due"] })).is<{ id: string; due: string | null; title?: string; status?: TaskStatus }[]>();
typeOf((await tasks.find({ expand: { project: flag } }))[0]!.project).is<string | Project | null>();
await tasks.aggregate({ aggregate: [{ func: "sum", field: "cost" }, { func: "max", field: "title" }] });
await tasks.aggregate({ aggregate: [{ func: "sum", field: "title" }] }); // refused
typeOf(await tasks.distinct("status")).is<(TaskStatus | null)[]>();
typeOf((await tasks.create(made)).title).is<string>();
typeOf((await api.object("feedback").create({})).body).is<string | null | undefined>();
typeOf((await api.object("users").find())[0]!.roles).is<SystemUsers["roles"]>();
await api.object("project").create({ name: "p", task: [{ title: "nested" }] });

const filter: FilterOf<Schema, "task"> = [["status", "in", ["todo", null]], "or", [["cost", ">", 1], ["project.lead.email", "contains", "x"]]];
await tasks.count({ filters: filter });
await tasks.find({ filters: ["tags", "contains", "a"], sort: [["project.name", "desc"], "title"] });
await tasks.find({ filters: { due: { $between: ["2026-01-01", "2026-02-01"] }, meta: null, $not: { "project.task.project.name": "x" } }, sort: "-due,title" });
const projects = api.object("project");
await projects.find({ filters: { task: { $some: { status: "done", cost: { $gt: 1 } }, $none: ["title", "=", "x"] } } });
await projects.find({ filters: [["task", "every", { "project.task": { $none: { status: "todo" } } }]] });
await tasks.find({ filters: { "project.task": { $every: { $or: [{ status: "done" }, { due: null }] } } } });
await projects.create({ name: "p", lead: { email: "a@example.test" }, crew: ["1", { email: "b@example.test" }] });
await projects.update("1", { lead: { phone: "1" } }); // refused
await tasks.update("1", { project: { name: "p" } }); // refused
const quantified: FilterOf<Schema, "project"> = { task: { $some: { status: "done" } } };
const misquantified: FilterOf<Schema, "project"> = { task: { $some: { status: "finished" } } }; // refused
await projects.find({ filters: { task: { $some: { titel: "x" } } } }); // refused
await projects.find({ filters: { task: { $some: { title: "x", titel: "x" } } } }); // refused
await projects.find({ filters: { task: { $some: { title: "x" }, $all: { title: "x" } } } }); // refused
await projects.find({ filters: ["task", "some", { status: "finished" }] }); // refused
await tasks.find({ filters: { "project.task": { $none: { status: "finished" } } } }); // refused
await tasks.find({ filters: { project: { $some: { name: "x" } } } }); // refused
await tasks.find({ filters: { tags: { $some: { name: "x" } } } }); // refused
await tasks.find({ filters: { due: { $lte: "$today+3d" }, project: "$current_user.id" }, time_zone: "UTC" });
await tasks.find({ filters: { "meta.n": { $gt: 1 }, "extra.a.b": { $in: ["x", 1, null] }, extra: { $contains: 1 } }, sort: "-meta.n,extra.a" });
await tasks.find({ filters: [["extra.tags", "contains", true], ["place.lat", ">", 0]], sort: ["place.lng"] });
await tasks.find({ filters: { place: { $near: { lat: 0, lng: 0, km: 1 } } }, nearest: { field: "place", point: { lat: 0, lng: 0 } } });
await projects.find({ filters: { "task.place": { $near: { lat: 0, lng: 0, km: 1 } }, "task.meta.n": 1 } });
typeOf(await tasks.distinct("meta.n", { status: "done" }, { time_zone: "UTC" })).is<(number | null)[]>();
await tasks.aggregate({ groupBy: [{ field: "due", by: "month", alias: "m" }, { field: "title" }, "extra.a"], aggregate: [{ func: "count_distinct", field: "project" }, { func: "sum", field: "meta.n" }], time_zone: "UTC" });
const atomic: ChangesOf<Schema, "task"> = { cost: { $inc: -1 }, tags: { $add: ["a"], $remove: ["b"] }, title: "t" };
await tasks.update("1", atomic);
await tasks.update("1", sentBack);
await projects.updateMany({ name: "p" }, { crew: { $add: ["1", { email: "b@example.test" }] } }, { time_zone: "UTC" });
await api.batch([{ op: "update", object: "task", args: { id: "1", data: { cost: { $inc: 1 } } } }]);
await tasks.find({ filters: { "meta.n": "1" } }); // refused
await tasks.find({ filters: { "meta.m": 1 } }); // refused
await tasks.find({ filters: { "meta.n": { $like: "1" } } }); // refused
await tasks.find({ filters: { "extra.a": ["x"] } }); // refused
await tasks.find({ filters: { "shape.a": 1 } }); // refused
await tasks.find({ filters: { "place.alt": 1 } }); // refused
await tasks.find({ filters: { place: { $near: { lat: 0, lng: 0 } } } }); // refused
await tasks.find({ filters: { extra: { $near: { lat: 0, lng: 0, km: 1 } } } }); // refused
await tasks.find({ sort: "place" }); // refused
await tasks.aggregate({ groupBy: [{ field: "due", by: "fortnight" }] }); // refused
await tasks.aggregate({ groupBy: [{ field: "title", by: "month" }] }); // refused
await tasks.update("1", { title: { $inc: 1 } }); // refused
await tasks.update("1", { due: { $inc: 1 } }); // refused
await tasks.update("1", { tags: { $add: ["c"] } }); // refused
await tasks.create({ ...made, cost: { $inc: 1 } }); // refused
await api.object("tasks"); // refused
await tasks.find({ fields: ["titel"] }); // refused
await tasks.find({ filters: { titel: "x" } }); // refused
await tasks.find({ filters: { title: "x", "project.nmae": "x" } }); // refused
await tasks.find({ filters: { status: "finished" } }); // refused
await tasks.find({ filters: { title: { $has: "x" } } }); // refused
await tasks.find({ filters: { cost: { $contains: "1" } } }); // refused
await tasks.find({ filters: { late: true } }); // refused
await tasks.find({ filters: { pin: "1" } }); // refused
await tasks.find({ filters: ["status", "=", "finished"] }); // refused
await tasks.find({ filters: [["title", "~", "x"]] }); // refused
await tasks.find({ filters: [["cost", ">", "1"]] }); // refused
await tasks.find({ sort: "tags" }); // refused
await tasks.find({ sort: "title,-project.nmae" }); // refused
await tasks.find({ sort: [["project.task.title", "asc"]] }); // refused
await tasks.find({ filters: [["project.task.project.task.status", "=", "finished"]] }); // refused
await tasks.deleteMany({ $or: [{ "project.name": { $eq: "x", $gtt: "x" } }] }); // refused
await tasks.findOne("1", { filters: { title: "x" } }); // refused
const query: QueryOf<Schema, "task"> = { limit: 1 };
await tasks.page(query);
await tasks.updateMany({ "project.name": task.title, status: task.status }, {});
await tasks.aggregate({ filters: { "project.name": "x" }, groupBy: ["status"] });
await tasks.find({ limt: 1 }); // refused
await tasks.find({ expand: ["owner"] }); // refused
await tasks.find({ expand: { project: true, owner: true } }); // refused
await tasks.find({ expand: { project: { fields: ["title"] } } }); // refused
await tasks.find({ expand: { project: { filters: { name: "x", nmae: "x" } } } }); // refused
await tasks.find({ expand: { project: { fields: [], limit: 1 } } }); // refused
await tasks.update("1", { status: "finished" }); // refused

const [project, child] = await api.batch([
  { op: "create", object: "project", args: { name: "p" } },
  { op: "create", object: "task", args: { title: "t", project: { $ref: "0.id" } } },
]);
typeOf(project).is<Project>();
typeOf(child).is<Task>();
await api.batch([{ op: "create", object: "task", args: { title: "t" } }]); // refused
await api.batch([{ op: "create", object: "project", args: { name: "p", nmae: "p" } }]); // refused

declare function useMutation<Data, Given>(options: { mutationFn(given: Given, context: { client: object }): Promise<Data> }): (given: Given) => Data;
typeOf(useMutation({ mutationFn: tasks.create })({ title: "t", project: "p", due: new Date() }).title).is<string>();
useMutation({ mutationFn: tasks.create })({ title: "t" }); // refused
useMutation({ mutationFn: tasks.delete })("1");
useMutation({ mutationFn: api.auth.login })({ email: "a", password: "b" });
const { signal } = new AbortController();
typeOf(tasks.live({ fields: ["title"], filters: { due: { $lt: new Date() } } }, { signal }).items[0]!).is<{ id: string; title: string }>();
tasks.live({ sort: "titel" }); // refused

const { useLive, useRecord } = hooksFor<Schema>();
typeOf(useLive("task", { fields: ["title"] }).items[0]!).is<{ id: string; title: string }>();
typeOf(useRecord("task", "1").record).is<Task | null>();
useLive("tasks"); // refused
useLive("task", { filters: { titel: "x" } }); // refused
PlinthProvider({ client: api });

const app = new Plinth<Schema>();
createServer(app);
const context = app.createContext({ isSystem: true });
typeOf(await context.object("task").find({ fields: ["title"] })).is<{ id: string; title: string }[]>();
typeOf((await context.transaction((inside) => inside.object("feedback").create({}))).body).is<string | null>();
context.object("tasks"); // refused
new Plinth().createContext<Schema>().object("task").create({}); // refused

await new Plinth().createContext().object<{ any: 1 }>("anything").find({ filters: { any: 1 } });
const loose = createClient({ url: "" });
await loose.object("anything").page({ filters: { any: 1 }, fields: ["any"], expand: { other: { limit: 1 } }, sort: "any" });
await loose.batch([{ op: "update", object: "anything", args: { id: "1", data: { any: 1 } } }]);
`;

test("against the generated types, what is right compiles, with the types that the query implies, and what is wrong does not", () => {
  const usage = USAGE.replace(
    /^.* \/\/ refused$/gm,
    (line) => `// @ts-expect-error ${line}\n${line}`,
  );
  const files = generate(APP);
  expect(compile(folder({ ...files, "usage.ts": usage }), ROOT)).toEqual([]);
  expect(files["task.ts"]).toContain("/** Work item */\nexport interface Task {");
  expect(files["task.ts"]).toContain("   * What to do.\n");
});

test("names that collide or mean something, and text that looks like code, all give types that work", () => {
  const odd = ['"; throw 1; "', "*/", "\u2028", "`"];
  const fields = {
    status: { options: odd, label: "*/ export const injected = 1; /*" },
    "first-name": text,
    constructor: text,
    new: text,
    at: { type: "datetime" },
  };
  const names = [
    "task",
    "task_create",
    "task_status",
    "task-input",
    "task_input",
    "index",
    "schema",
    "date",
    "omit",
    "json_value",
    "名前",
  ];
  const files = generate({
    ...Object.fromEntries(
      names.map((name) => [name, { fields: { ...fields, task: { reference_to: "task" } } }]),
    ),
    empty: {},
  });
  const usage = `import * as all from "./index.js";
    const status: all.TaskStatus["status"] = ${JSON.stringify(odd[0])};
    const blank: all.TaskUpdate = { new: "n" };
    type Every = all.Schema["objects"]["index" | "schema" | "task-input" | "task_input"]["record"]["first-name"];
    // @ts-expect-error
    all.injected;`;
  expect(compile(folder({ ...files, "usage.ts": usage }), ROOT)).toEqual([]);
  expect(Object.keys(files)).toHaveLength(names.length + 6);
});

test("two apps' own types can stand in one program", () => {
  const filesOf = (name) =>
    Object.entries(generate({ [name]: { fields: { title: text } } }, { isGlobal: true })).map(
      ([file, source]) => [`${name}/${file}`, source],
    );
  const usage = `import { defineRoute } from "plinth-runtime";
    import { createClient } from "plinth-runtime/client";
    import type { Schema as Notes } from "./notes/index.js";
    import type { Schema as Books } from "./books/index.js";
    createClient<Notes>({ url: "" }).object("notes");
    // @ts-expect-error
    createClient<Books>({ url: "" }).object("notes");
    defineRoute({ route: "GET /:id", handler: ({ api, params }) => api.findOne("books", params.id) });
    // @ts-expect-error
    defineRoute({ route: "GET /:id", handler: ({ api, params }) => api.findOne("shelves", params.id) });
    // @ts-expect-error
    defineRoute({ route: "GET /:id", handler: ({ params }) => params.slug });`;
  const files = Object.fromEntries([...filesOf("notes"), ...filesOf("books"), ["usage.ts", usage]]);
  expect(compile(folder(files), ROOT)).toEqual([]);
});
