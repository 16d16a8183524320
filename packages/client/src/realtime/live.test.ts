import { createClient } from "@plinth/client";
import { fc, STORE_NAMES, STORES } from "@plinth/test-support";
import { expect, onTestFinished, test, vi } from "vitest";
import { ADA, openBoard } from "../../test/board.ts";

const pick = (...values) => fc.constantFrom(...values);
const [team, task] = [pick("t1", "t2", "t3"), pick(..."abcdefgh")];
const values = fc.record(
  { team, parent: task, rank: fc.option(fc.nat(4)), open: fc.boolean() },
  { requiredKeys: [] },
);

const QUERIES = [
  ["tasks", {}],
  ["tasks", { sort: "-rank", limit: 2, fields: ["rank"] }],
  ["tasks", { filters: { rank: { $gte: 2 } }, sort: "rank", skip: 1, limit: 2 }],
  ["tasks", { sort: "team.name", limit: 3, fields: ["open"] }],
  ["tasks", { filters: { "parent.open": true }, expand: { parent: { expand: { team: true } } } }],
  ["teams", { sort: "-points", limit: 2 }],
  ["teams", { fields: ["name"], expand: { tasks: { sort: "rank", limit: 1 } } }],
  ["teams", { filters: { tasks: { $none: { open: true } } }, fields: ["name"] }],
];

function stepsFor(user) {
  const step = (object, method, ...args) => fc.tuple(pick(object), pick(method), ...args);
  const upsert = (object, data) => step(object, "upsert", fc.record({ on: pick("id"), data }));
  const newTask = upsert(
    "tasks",
    fc.tuple(task, values).map(([id, rest]) => ({ id, ...rest })),
  );
  const newTeam = upsert("teams", fc.record({ id: team, name: pick("x", "y", "z") }));
  const newMember = upsert(
    "members",
    team.map((id) => ({ id, team: id, user })),
  );
  return fc.oneof(
    { arbitrary: newTask, weight: 8 },
    { arbitrary: newTeam, weight: 3 },
    { arbitrary: newMember, weight: 3 },
    step("tasks", "delete", task),
    step("tasks", "restore", task),
    step("tasks", "updateMany", fc.record({ team }), pick({ rank: { $inc: 1 } })),
    step("members", "delete", team),
    step("teams", "delete", team),
    step("relay", "cutStreams"),
  );
}

test.each(STORE_NAMES)(
  "after random writes and lost connections, each live list is what a fresh find gives, on %s",
  async (store) => {
    const { api, ada, system, relay } = await openBoard({ store: await STORES[store]() });
    await api.auth.login(ADA);
    const lists = QUERIES.map(([object, query]) => api.object(object).live(query));
    onTestFinished(() => lists.map((list) => list.close()));
    const seen = QUERIES.map(() => new Set());

    const rounds = fc.array(stepsFor(ada.id), { minLength: 1, maxLength: 4 });
    for (const steps of fc.sample(rounds, { numRuns: 50, seed: 22 })) {
      for (const [object, method, ...args] of steps) {
        if (object === "relay") relay.cutStreams();
        else
          await system(object)
            [method](...args)
            .catch((error) => expect(error.status).toBeLessThan(500));
      }
      const found = await Promise.all(
        QUERIES.map(([object, query]) => api.object(object).find(query)),
      );
      const isRight = () =>
        expect(
          lists.map(({ items }) => items),
          JSON.stringify(steps),
        ).toEqual(found);
      await vi.waitFor(isRight, { timeout: 10_000, interval: 5 });
      for (const [at, items] of found.entries()) seen[at].add(JSON.stringify(items));
    }
    // Or the writes would have proved nothing.
    expect(Math.min(...seen.map(({ size }) => size))).toBeGreaterThan(3);
  },
);

test("a live list keeps unchanged records, hears nothing of hidden ones, and follows the login", async () => {
  const { api, ada, system } = await openBoard();
  await system("teams").create({ id: "crew", members: [{ user: ada.id }] });
  await system("tasks").createMany([
    { id: "a", team: "crew" },
    { id: "b", team: "crew" },
    { id: "c", open: true },
  ]);
  const list = api.object("tasks").live({ sort: "id" });
  const teams = api.object("teams").live();
  onTestFinished(() => [list.close(), teams.close()]);
  const shows = (...ids) => vi.waitFor(() => expect(list.items.map(({ id }) => id)).toEqual(ids));
  await shows("c");
  await expect(teams.ready).rejects.toMatchObject({ status: 401 });

  await api.auth.login(ADA);
  await shows("a", "b", "c");
  await vi.waitFor(() =>
    expect(teams).toMatchObject({ items: [{ id: "crew" }], error: undefined }),
  );
  const [[first], onChange] = [list.items, vi.fn()];
  list.onChange(onChange);
  await system("tasks").create({ id: "hidden" });
  await system("tasks").update("b", { open: false });
  await vi.waitFor(() => expect(list.items[1].open).toBe(false));
  expect(list.items[0]).toBe(first);
  expect(onChange).toHaveBeenCalledTimes(1);

  await api.auth.logout();
  await shows("c");
  await vi.waitFor(() => expect(teams).toMatchObject({ items: [], error: { status: 401 } }));
});

test("a live list that is wrong or too long gets an error that says so", async () => {
  const { api, system } = await openBoard({
    config: { limits: { max_page_size: 2, page_size: 2 } },
  });
  await system("tasks").createMany(Array(3).fill({ open: true }));
  for (const [query, message] of [
    [{ sort: "rnak" }, /rank/],
    [{ cursor: "a" }, /no cursor/],
    [{}, /Give it a `limit`/],
  ]) {
    const list = api.object("tasks").live(query);
    await expect(list.ready).rejects.toThrow(message);
    list.close();
  }
  expect(() => api.object("tasks").live({ filters: { team: undefined } })).toThrow(/undefined/);
});

test.each(["first", "second"])(
  "a write that is under way when the %s live list starts still reaches it",
  async (position) => {
    const { app, api } = await openBoard({ store: await STORES["better-sqlite3"]() });
    await api.auth.login(ADA);
    const open = async (object) => {
      const list = api.object(object).live();
      onTestFinished(list.close);
      await list.ready;
      return list;
    };
    if (position === "second") await open("users");
    const teams = await app.createContext({ isSystem: true }).transaction(async (inside) => {
      await inside.object("teams").create({ id: "crew" });
      return open("teams");
    });
    await expect.poll(() => teams.items).toMatchObject([{ id: "crew" }]);
  },
);

/** A client that cannot reach the server while `network.isDown`, with a list that shows Ada's task. */
async function openAdasList(options = {}) {
  const board = await openBoard();
  await board.system("teams").create({ id: "crew", members: [{ user: board.ada.id }] });
  await board.system("tasks").create({ id: "a", team: "crew" });
  const network = { isDown: false };
  const api = createClient({
    url: board.relay.url,
    fetch: (...args) => (network.isDown ? Promise.reject(new Error("down")) : fetch(...args)),
    ...options,
  });
  await api.auth.login(ADA);
  const list = api.object("tasks").live();
  onTestFinished(list.close);
  await list.ready;
  return { ...board, api, list, network };
}

test("a logout empties a live list at once, also with no connection, and a refresh does not", async () => {
  const { api, list, network } = await openAdasList();
  await api.auth.refresh();
  expect(list).toMatchObject({ items: [{ id: "a" }], isLoading: false });

  network.isDown = true;
  const leaving = api.auth.logout().catch(() => {});
  expect(list).toMatchObject({ items: [], isLoading: true });
  await leaving;
  await expect.poll(() => list.error?.status).toBe(0);
  expect(list.items).toEqual([]);
});

test("a stream tells the client that its login was ended in another tab", async () => {
  let tokens = {};
  const tokenStore = {
    load: () => tokens,
    save(next) {
      tokens = next;
    },
  };
  const { api, list, url } = await openAdasList({ tokenStore });
  const onChange = vi.fn();
  api.auth.onChange(onChange);
  await createClient({ url, tokenStore }).auth.logout();
  await expect.poll(() => onChange.mock.calls, { timeout: 5_000 }).toEqual([["user"]]);
  expect(list.items).toEqual([]);
});

test("with an expired cookie, a refresh that gets no answer is tried again", async () => {
  let [cookies, refreshes] = [[], 0];
  async function withCookies(url, init) {
    if (url.endsWith("/refresh") && ++refreshes === 1) throw new Error("down");
    const own = [
      ["cookie", cookies.join("; ")],
      ["origin", new URL(url).origin],
    ];
    const response = await fetch(url, { ...init, headers: [...init.headers, ...own] });
    const given = response.headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
    if (given.length > 0) cookies = given;
    return response;
  }
  const { list, relay, system } = await openAdasList({ cookies: true, fetch: withCookies });
  cookies = cookies.filter((cookie) => cookie.includes("refresh="));
  relay.cutStreams();
  await system("tasks").create({ id: "b", team: "crew" });
  await expect.poll(() => [refreshes, list.items.length], { timeout: 5_000 }).toEqual([2, 2]);
});
