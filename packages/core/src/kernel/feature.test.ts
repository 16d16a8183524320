import { setTimeout as sleep } from "node:timers/promises";
import { accounts, createAuthentication, createServices, Directory } from "@plinth/auth";
import { MemoryDriver } from "@plinth/driver-memory";
import { loadApp } from "@plinth/schema";
import { createHttpApp } from "@plinth/server";
import { folder, OPERATOR_KEY, SECRET_KEY } from "@plinth/test-support";
import { expect, onTestFinished, test } from "vitest";
import { loadLogic } from "../../../runtime/src/logic.ts";
import { reading } from "../api/operations/define.ts";
import { App } from "../app.ts";
import { Host } from "./host.ts";

const reminders = {
  operations: [
    reading({
      name: "reminders.list",
      description: "Lists reminders",
      route: { method: "GET", path: "/api/v1/reminders", input: "url" },
      input: {},
      output: {},
      run: async () => ({ from: "feature" }),
    }),
  ],
};

async function startWith(features, files = {}) {
  const logged = [];
  const log = (_facts, message) => logged.push(message);
  const logger = { info: log, warn: log, error: log };
  const dir = folder({ "notes.object.yml": "fields: { text: { type: text } }", ...files });
  const { model } = loadApp({ dir, environment: {} });
  const directory = new Directory();
  const host = new Host(logger);
  const services = createServices({
    directory,
    logger,
    tasks: host.tasks,
    secretKeys: () => [SECRET_KEY],
  });
  const app = new App({
    model,
    logic: (await loadLogic(model, new Set())).logic,
    drivers: new Map([["default", new MemoryDriver()]]),
    host,
    features: [accounts(directory, () => services), ...features],
  });
  await app.start();
  onTestFinished(() => app.close());

  const server = createHttpApp({
    engine: () => app.engine,
    use: (work) => work(),
    logger,
    authentication: createAuthentication(services, { operatorKey: OPERATOR_KEY }),
  });
  async function get(path, headers = { "x-operator-key": OPERATOR_KEY }) {
    const response = await server.request(`/api${path}`, { headers });
    return response.ok ? response.json() : response.status;
  }
  return { app, get, logged };
}

test("a feature's operation is served and described, and by default is not for everyone", async () => {
  const { get } = await startWith([reminders]);
  expect(await get("/v1/reminders")).toEqual({ from: "feature" });
  expect(await get("/v1/reminders", {})).toBe(401);
  expect((await get("/openapi.json")).paths["/api/v1/reminders"].get.tags).toEqual(["reminders"]);
});

test("an app's query goes before a feature's route at the same path, with one warning", async () => {
  const { get, logged } = await startWith([reminders], {
    "mine.query.ts": 'export default { route: "GET /v1/reminders", handler: () => "app" };',
  });
  expect([await get("/v1/reminders"), await get("/v1/reminders")]).toEqual(["app", "app"]);
  expect(logged).toEqual([expect.stringContaining("hides one of Plinth's own")]);
});

test("a feature's failed upkeep is logged, and closing waits for the upkeep of the others", async () => {
  let isDone = false;
  const failing = { upkeep: () => Promise.reject(new Error("broken")) };
  const slow = { upkeep: async () => (isDone = await sleep(30, true)) };
  const { app, logged } = await startWith([failing, slow]);
  void app.upkeep();
  await app.close();
  expect(isDone).toBe(true);
  expect(logged).toEqual([expect.stringContaining("upkeep failed")]);
});
