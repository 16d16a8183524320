import { stateOf } from "@plinth/runtime/internal";
import { STORES, storesAmong } from "@plinth/test-support";
import { describe, expect, test, vi } from "vitest";
import { serveApp } from "../../test/serve.ts";

const OBJECTS = {
  teams: {
    fields: {
      name: { type: "text" },
      owner: { type: "text" },
      budget: { type: "integer", visible_to: ["boss"] },
    },
    permission_set: { allowRead: [{ role: "public", where: { owner: "all" } }] },
  },
  tasks: {
    fields: {
      title: { type: "text", required: true },
      status: { type: "select", options: ["to do", "done"] },
      hours: { type: "number" },
      points: { type: "integer" },
      is_open: { type: "boolean" },
      due: { type: "datetime" },
      extra: { type: "json" },
      team: { reference_to: "teams" },
    },
    permission_set: { allowRead: "public" },
  },
};

describe.each(storesAmong("better-sqlite3", "postgres"))("a GraphQL list on %s", (store) => {
  async function serveTasks() {
    const { app, url } = await serveApp({ objects: OBJECTS, store: await STORES[store]() });
    const context = app.createContext({ isSystem: true });
    await context.object("teams").createMany([
      { id: "open", name: "Open", owner: "all" },
      { id: "closed", name: "Closed" },
    ]);
    await context.object("tasks").createMany([
      { id: "a", title: '"A"\n', status: "to do", hours: 0.1, points: 2 ** 40, team: "open" },
      { id: "b", title: "B", is_open: false, due: "2027-03-01T08:30:00.120Z", team: "closed" },
      { id: "c", title: "C", extra: { list: [1, null] } },
    ]);
    const driver = stateOf(app).engine.drivers.get("default");
    const readJson = vi.spyOn(driver, "readJson");
    const ask = async (query) => {
      const response = await fetch(`${url}/graphql?query=${encodeURIComponent(query)}`);
      return response.text();
    };
    /** A directive inside a selection makes GraphQL put the answer together itself. */
    async function askBothWays(query) {
      const usual = await ask(query.replaceAll("#", "@include(if: true)"));
      expect(readJson).not.toHaveBeenCalled();
      expect(await ask(query.replaceAll("#", ""))).toBe(usual);
      return { ...JSON.parse(usual), isByDatabase: readJson.mock.calls.length > 0 };
    }
    return { app, askBothWays };
  }

  test.each([
    ["plain values", "{ tasksList { id # title hours is_open due extra created_at } }"],
    ["aliases", "{ x: tasksList { a: id # b: id __typename } y: tasksList(limit: 1) { id # } }"],
    [
      "fragments",
      "{ tasksList { ...T id # ... on Tasks { team { id } } } } fragment T on Tasks { team { name } }",
    ],
  ])("is the same from the database for %s", async (_, query) => {
    const { errors, isByDatabase } = await (await serveTasks()).askBothWays(query);
    expect([errors, isByDatabase]).toEqual([undefined, true]);
  });

  test.each(["status", "points"])("is the same for the field %s", async (field) => {
    const { data } = await (await serveTasks()).askBothWays(`{ tasksList { ${field} # } }`);
    expect(data.tasksList[0][field]).not.toBeNull();
  });

  test("has no related record that the caller may not read", async () => {
    const { askBothWays } = await serveTasks();
    const { data, isByDatabase } = await askBothWays("{ tasksList { team { name # } } }");
    expect(data.tasksList).toEqual([{ team: { name: "Open" } }, { team: null }, { team: null }]);
    expect(isByDatabase).toBe(true);
  });

  test("gives way to a read hook", async () => {
    const { app, askBothWays } = await serveTasks();
    app.on("afterFind", "tasks", ({ result }) => {
      for (const task of result) task.title = "Hooked";
    });
    const { data } = await askBothWays("{ tasksList(limit: 1) { title # } }");
    expect(data.tasksList).toEqual([{ title: "Hooked" }]);
  });
});
