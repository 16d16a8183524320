import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folder, ROOT, runCli, STORES, serveCli, storesAmong } from "@plinth/test-support";
import { describe, expect, test } from "vitest";
import { serveApp } from "../../packages/server/test/serve.ts";

const DIR = join(ROOT, "examples/conduit");
const INSTANT = expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d+Z$/);
const REFUSED = { status: 422, body: { errors: { body: [expect.any(String)] } } };
const DRAFT = { title: "On tea", description: "Leaves", body: "Steep them." };

const profile = (username, following = false) => ({ username, bio: null, image: null, following });
const login = (name, password = "password") => ({
  user: { email: `${name}@example.com`, password },
});

/** Callers of a server, none of them the operator. Each takes a route under `/api`, as in `GET /tags`. */
function callersOf({ call }) {
  const as = (token) => (route, body) => {
    const [method, path] = route.split(" ");
    const authorization = token && `Token ${token}`;
    return call(method, `/api${path}`, body, { "x-operator-key": undefined, authorization });
  };
  async function signUp(username) {
    const { status, body } = await as()("POST /users", {
      user: { ...login(username).user, username },
    });
    expect(status).toBe(201);
    return as(body.user.token);
  }
  return { as, guest: as(), signUp };
}

async function publish(author, article = {}) {
  const { status, body } = await author("POST /articles", { article: { ...DRAFT, ...article } });
  expect(status).toBe(201);
  return `/articles/${encodeURIComponent(body.article.slug)}`;
}

async function titles(caller, path) {
  const { body } = await caller(`GET ${path}`);
  return [body.articlesCount, ...body.articles.map(({ title }) => title)];
}

describe.each(storesAmong("better-sqlite3", "postgres"))("Conduit on %s", (store) => {
  async function open() {
    const config = { auth: { bcrypt_cost: 4 } };
    const served = await serveApp({ dir: DIR, store: await STORES[store](), config });
    const callers = callersOf(served);
    return {
      ...served,
      ...callers,
      ada: await callers.signUp("ada"),
      ben: await callers.signUp("ben"),
    };
  }

  test("a user signs in, and reads and changes their account", async () => {
    const { guest, as } = await open();
    const { body } = await as("stale")("POST /users/login", login("ADA"));
    const user = { email: "ada@example.com", username: "ada", bio: null, image: null };
    expect(body).toEqual({ user: { ...user, token: expect.any(String) } });
    const ada = as(body.user.token);
    expect((await ada("GET /user")).body).toEqual(body);
    expect((await ada("PUT /user", { user: { email: user.email } })).body).toEqual(body);

    const changes = { email: "a@example.com", username: "a", bio: "Hello", image: "" };
    const changed = await ada("PUT /user", {
      user: { ...changes, password: "another one", roles: ["admin"] },
    });
    expect(changed.body.user).toMatchObject(changes);
    expect((await ada("GET /user")).status).toBe(401);
    expect((await as(changed.body.user.token)("GET /v1/auth/me")).body.roles).toEqual([]);
    expect((await guest("POST /users/login", login("a"))).status).toBe(401);
    expect((await guest("POST /users/login", login("a", "another one"))).status).toBe(200);
  });

  test("guessing a password is limited", async () => {
    const { guest } = await open();
    for (let tried = 0; tried < 5; tried++) await guest("POST /users/login", login("ada", "wrong"));
    expect((await guest("POST /users/login", login("ada"))).status).toBe(429);
  });

  test("an operator needs no username", async () => {
    const { app } = await open();
    const operator = { ...login("root").user, role: "platform_operator" };
    expect(await app.createUser(operator)).toMatchObject({ username: null });
  });

  test("an article is written, read, changed and deleted", async () => {
    const { ada, ben, guest } = await open();
    const path = await publish(ada, { tagList: ["tea", "green", "tea"] });
    const article = {
      ...DRAFT,
      slug: expect.stringMatching(/^on-tea-/),
      tagList: ["green", "tea"],
      createdAt: INSTANT,
      updatedAt: INSTANT,
      favorited: false,
      favoritesCount: 0,
      author: profile("ada"),
    };
    expect((await guest(`GET ${path}`)).body).toEqual({ article });
    expect((await guest("GET /articles")).body).toEqual({ articles: [article], articlesCount: 1 });
    expect((await guest("GET /tags")).body).toEqual({ tags: ["green", "tea"] });
    expect((await ada(`PUT ${path}`, { article: { body: "Pour." } })).body).toEqual({
      article: { ...article, body: "Pour." },
    });
    await ben(`POST ${path}/favorite`);
    await ben(`POST ${path}/comments`, { comment: { body: "Yes." } });

    const { slug } = (await ada(`PUT ${path}`, { article: { title: "绿茶?" } })).body.article;
    expect(slug).toMatch(/^绿茶-/);
    expect((await ada(`DELETE /articles/${slug}`)).status).toBe(200);
    expect(await titles(guest, "/articles")).toEqual([0]);
    expect((await guest("GET /tags")).body).toEqual({ tags: [] });
    expect(await publish(ada)).not.toBe(await publish(ada));
  });

  test("lists are filtered and paged, the newest first", async () => {
    const { ada, ben, guest } = await open();
    const first = await publish(ada, { title: "1", tagList: ["tea", "green"] });
    await publish(ben, { title: "2", tagList: ["tea"] });
    await publish(ada, { title: "3" });
    await ben(`POST ${first}/favorite`);
    for (const [query, expected] of Object.entries({
      "": [3, "3", "2", "1"],
      "limit=1&offset=1": [3, "2"],
      "offset=9": [3],
      "tag=tea": [2, "2", "1"],
      "tag=tea&author=ada": [1, "1"],
      "author=nobody": [0],
      "favorited=ben": [1, "1"],
      "favorited=ada": [0],
    }))
      for (const caller of [guest, ada])
        expect(await titles(caller, `/articles?${query}`), query).toEqual(expected);
    for (let count = 0; count < 18; count++) await publish(ben);
    expect((await guest("GET /articles")).body.articles).toHaveLength(20);
  });

  test("the feed has the articles of those whom the caller follows", async () => {
    const { ada, ben, guest } = await open();
    const path = await publish(ada, { title: "1" });
    await publish(ada, { title: "2" });
    await publish(ben);
    expect(await titles(ben, "/articles/feed")).toEqual([0]);
    for (const _ of ["first", "again"])
      expect((await ben("POST /profiles/ada/follow")).body).toEqual({
        profile: profile("ada", true),
      });
    expect(await titles(ben, "/articles/feed")).toEqual([2, "2", "1"]);
    expect(await titles(ben, "/articles/feed?limit=1&offset=1")).toEqual([2, "1"]);
    expect(await titles(ada, "/articles/feed")).toEqual([0]);
    expect((await ben(`GET ${path}`)).body.article.author).toEqual(profile("ada", true));
    expect((await ben("GET /profiles/ada")).body).toEqual({ profile: profile("ada", true) });
    expect((await guest("GET /profiles/ada")).body).toEqual({ profile: profile("ada") });
    expect((await ben("DELETE /profiles/ada/follow")).body).toEqual({ profile: profile("ada") });
    expect(await titles(ben, "/articles/feed")).toEqual([0]);
  });

  test("a favorite counts once for each user", async () => {
    const { ada, ben, guest } = await open();
    const path = await publish(ada);
    for (const [caller, route, favorited, favoritesCount] of [
      [ben, `POST ${path}/favorite`, true, 1],
      [ben, `POST ${path}/favorite`, true, 1],
      [guest, `GET ${path}`, false, 1],
      [ada, `POST ${path}/favorite`, true, 2],
      [ben, `DELETE ${path}/favorite`, false, 1],
      [ben, `DELETE ${path}/favorite`, false, 1],
    ])
      expect((await caller(route)).body.article, route).toMatchObject({
        favorited,
        favoritesCount,
      });
  });

  test("a comment is read by anyone, and deleted only by its author", async () => {
    const { ada, ben, guest } = await open();
    const [path, other] = [await publish(ada), await publish(ada)];
    const comment = {
      id: 1,
      body: "Yes.",
      createdAt: INSTANT,
      updatedAt: INSTANT,
      author: profile("ben"),
    };
    expect((await ben(`POST ${path}/comments`, { comment: { body: "Yes." } })).body).toEqual({
      comment,
    });
    expect((await ada(`DELETE ${path}/comments/1`)).status).toBe(403);
    expect((await ben(`DELETE ${other}/comments/1`)).status).toBe(404);
    for (const caller of [guest, ada])
      expect((await caller(`GET ${path}/comments`)).body).toEqual({ comments: [comment] });
    expect((await ben(`DELETE ${path}/comments/1`)).status).toBe(200);
    expect((await guest(`GET ${path}/comments`)).body).toEqual({ comments: [] });
  });

  test("a guest gets 401, another's article 403, and what is not there 404", async () => {
    const { ada, ben, guest } = await open();
    const path = await publish(ada);
    const onArticle = [
      "PUT @",
      "DELETE @",
      "POST @/favorite",
      "DELETE @/favorite",
      "POST @/comments",
      "DELETE @/comments/1",
    ];
    const follows = ["POST /profiles/nobody/follow", "DELETE /profiles/nobody/follow"];
    for (const [caller, status, at, routes] of [
      [
        guest,
        401,
        path,
        [
          ...onArticle,
          ...follows,
          "GET /user",
          "PUT /user",
          "GET /articles/feed",
          "POST /articles",
        ],
      ],
      [ben, 403, path, ["PUT @", "DELETE @"]],
      [
        ben,
        404,
        "/articles/none",
        [...onArticle, ...follows, "GET @", "GET @/comments", "GET /profiles/nobody"],
      ],
    ])
      for (const route of routes) {
        const body = route.startsWith("P") ? { article: { body: "Mine." } } : undefined;
        expect((await caller(route.replace("@", at), body)).status, route).toBe(status);
      }
    expect((await guest(`GET ${path}`)).body.article).toMatchObject(DRAFT);
  });

  test("bad input gets 422, and changes nothing", async () => {
    const { ada, guest } = await open();
    const path = await publish(ada);
    const cy = { ...login("cy").user, username: "cy" };
    const users = [
      { username: "ben" },
      { username: "" },
      { email: "ben@example.com" },
      { email: "cy" },
      { password: "short" },
    ];
    for (const [route, body] of [
      ...users.map((user) => ["POST /users", { user: { ...cy, ...user } }]),
      ...users.map((user) => ["PUT /user", { user: { ...cy, ...user } }]),
      ["POST /users", login("cy")],
      ["POST /users/login", null],
      ["POST /articles", "{"],
      ["POST /articles", { article: { title: "Alone" } }],
      ["POST /articles", { article: { ...DRAFT, title: { toString: 1 } } }],
      ["POST /articles", { article: { ...DRAFT, tagList: "tea" } }],
      ["POST /articles", { article: { ...DRAFT, tagList: [1] } }],
      [`PUT ${path}`, { article: { title: " " } }],
      [`POST ${path}/comments`, { comment: {} }],
      ["GET /articles?limit=many"],
      ["GET /articles?offset=-1"],
    ])
      expect(await ada(route, body), `${route} ${JSON.stringify(body)}`).toMatchObject(REFUSED);
    expect(await titles(guest, "/articles")).toEqual([1, DRAFT.title]);
    expect((await ada("GET /user")).body.user).toMatchObject({
      email: "ada@example.com",
      username: "ada",
    });
    expect((await guest("GET /data/users")).body.meta.total).toBe(2);
  });

  test("Plinth's own routes show no email, and change nothing of another's", async () => {
    const { ada, ben, guest } = await open();
    const path = await publish(ada, { tagList: ["tea"] });
    await ada(`POST ${path}/favorite`);
    await ada(`POST ${path}/comments`, { comment: { body: "Mine." } });
    await ada("POST /profiles/ben/follow");
    const firstOf = async (object) => (await guest(`GET /data/${object}?sort=id`)).body.items[0].id;
    const [user, article] = [await firstOf("users"), await firstOf("articles")];

    for (const caller of [guest, ben]) {
      for (const read of ["users", `users/${user}`, "articles?expand=author"]) {
        const text = JSON.stringify((await caller(`GET /data/${read}`)).body);
        expect(text).toContain('"ada"');
        expect(text).not.toContain("ada@");
      }
      for (const read of [
        "data/users?sort=email",
        'data/articles?filter={"author.email":"ada@example.com"}',
        "v1/admin/users",
      ])
        expect([401, 403], read).toContain((await caller(`GET /${read}`)).status);
      expect(JSON.stringify((await caller("GET /data/users?search=example")).body)).not.toContain(
        user,
      );
    }
    for (const [object, data] of Object.entries({
      users: { bio: "Not mine." },
      articles: { ...DRAFT, author: user },
      comments: { article, author: user, body: "Not mine." },
      tags: { article, name: "spam" },
      favorites: { user, article },
      follows: { user, author: user },
    })) {
      const record = `/data/${object}/${await firstOf(object)}`;
      for (const route of [`POST /data/${object}`, `PATCH ${record}`, `DELETE ${record}`])
        expect((await ben(route, data)).status, route).toBe(403);
    }
  });
});

test("Conduit runs under a plain `plinth start`", { tags: "slow" }, async () => {
  const { signUp, guest } = callersOf(await serveCli(["start", DIR, "--db", "memory:"]));
  const path = await publish(await signUp("ada"));
  expect((await guest(`GET ${path}`)).body.article).toMatchObject({
    ...DRAFT,
    author: profile("ada"),
  });
});

test("Conduit compiles against its generated types", { tags: "slow" }, async () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: "nodenext",
    allowImportingTsExtensions: true,
    types: ["node"],
    typeRoots: [join(ROOT, "node_modules/@types")],
  };
  const cwd = folder({
    "package.json": '{"type": "module"}',
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "node_modules/.keep": "",
  });
  cpSync(DIR, cwd, { recursive: true, filter: (path) => !/\.test\.ts$|\.plinth$/.test(path) });
  symlinkSync(ROOT, join(cwd, "node_modules/plinth-runtime"));
  expect((await runCli(["types"], { cwd }).ended).code).toBe(0);
  const script = join(ROOT, "node_modules/typescript/bin/tsc");
  expect(await runCli([], { cwd, script }).ended).toMatchObject({ code: 0, stdout: "" });
});
