import { setTimeout as sleep } from "node:timers/promises";
import { stateOf } from "@plinth/runtime/internal";
import { SECRET_KEY, STORE_NAMES, STORES, storesAmong } from "@plinth/test-support";
import jwt from "jsonwebtoken";
import { expect, onTestFinished, test, vi } from "vitest";
import { bearer, OPERATOR, PASSWORD, serveSite, travel } from "../test/site.ts";

const me = ({ call }, headers) => call("GET", "auth/me", undefined, headers);
const refresh = ({ call }, { refresh_token }) => call("POST", "auth/refresh", { refresh_token });

test("a bad, expired, re-signed or wrong-type token gets 401, even where none is needed", async () => {
  const site = await serveSite({
    files: { "news.object.yml": "permission_set: { allowRead: public }" },
  });
  const { tokens, id } = await site.enrol("a");
  const other = await site.enrol("b");
  const claims = jwt.verify(tokens.access_token, SECRET_KEY, { algorithms: ["HS256"] });
  expect(claims).toMatchObject({
    sub: id,
    type: "access",
    iss: "plinth",
    aud: "plinth",
    exp: claims.iat + 1800,
  });
  expect(tokens).toMatchObject({ token_type: "bearer", expires_in: 1800 });

  const { exp: _, ...endless } = claims;
  const cases = [
    ["INVALID_TOKEN", "nonsense"],
    ["INVALID_TOKEN", tokens.refresh_token],
    ["INVALID_TOKEN", jwt.sign(claims, "another secret")],
    ["INVALID_TOKEN", jwt.sign({ ...claims, exp: 1 }, "another secret")],
    ["INVALID_TOKEN", jwt.sign(claims, SECRET_KEY, { algorithm: "HS512" })],
    ["INVALID_TOKEN", jwt.sign(claims, null, { algorithm: "none" })],
    ["INVALID_TOKEN", jwt.sign(endless, SECRET_KEY)],
    ...[{ aud: "x" }, { iss: "x" }, { sub: other.id }, { project_id: id }].map((change) => [
      "INVALID_TOKEN",
      jwt.sign({ ...claims, ...change }, SECRET_KEY),
    ]),
    ["TOKEN_EXPIRED", jwt.sign({ ...claims, exp: claims.iat - 1 }, SECRET_KEY)],
  ];
  for (const [reason, access_token] of cases) {
    const { status, body, headers } = await site.call(
      "GET",
      "/api/data/news",
      undefined,
      bearer({ access_token }),
    );
    expect([status, body.error.details.reason, headers.get("www-authenticate")]).toEqual([
      401,
      reason,
      "Bearer",
    ]);
  }
  expect((await refresh(site, { refresh_token: tokens.access_token })).status).toBe(401);
  expect((await me(site, { ...bearer(tokens), "x-developer-key": "dk_wrong" })).status).toBe(401);
  expect((await me(site)).body).toMatchObject({
    detail: expect.any(String),
    error: { details: { reason: "NO_AUTH_HEADER" } },
  });
  await site.expecting(200, "GET", "/api/data/news");
});

test.each(STORE_NAMES)(
  "two tabs refresh at once, and a later reuse ends that login alone, on %s",
  async (store) => {
    const site = await serveSite({ store: await STORES[store]() });
    const { tokens, email } = await site.enrol("a");
    const elsewhere = await site.login(email);
    const tabs = await Promise.all([refresh(site, tokens), refresh(site, tokens)]);
    expect(tabs.map(({ status }) => status)).toEqual([200, 200]);

    travel(60);
    const later = await Promise.all(tabs.map(({ body }) => refresh(site, body)));
    expect((await me(site, bearer(later[1].body))).status).toBe(200);
    expect((await refresh(site, tokens)).status).toBe(401);
    for (const { body } of later)
      expect([(await refresh(site, body)).status, (await me(site, bearer(body))).status]).toEqual([
        401, 401,
      ]);
    expect((await me(site, bearer(elsewhere))).status).toBe(200);
    expect(
      (await site.expecting(200, "GET", "admin/events?name=auth.token_reused", undefined, OPERATOR))
        .items,
    ).toHaveLength(1);

    travel(8 * 86_400);
    await stateOf(site.app).app.sweep();
    expect(await site.dump()).toMatchObject({
      _plinth_logins: [],
      _plinth_refresh_tokens: [],
      _plinth_revocations: [],
    });
  },
);

test("a known token or key costs no read", async () => {
  const site = await serveSite();
  const { headers } = await site.enrol("a", { role: "developer" });
  const { key } = await site.expecting(201, "POST", "auth/developer-keys", {}, headers);
  const both = () =>
    Promise.all(
      [headers, { "x-developer-key": key }].map((each) =>
        site.expecting(200, "GET", "/api/metadata", undefined, each),
      ),
    );
  await both();
  const reads = vi.spyOn(stateOf(site.app).engine.driver("default"), "read");
  await both();
  expect(reads).not.toHaveBeenCalled();
});

test.each(storesAmong("better-sqlite3", "postgres"))(
  "a revocation holds at once, and in another process within a second, on %s",
  async (name) => {
    const store = await STORES[name]();
    const [one, two] = [await serveSite({ store }), await serveSite({ store })];
    const users = [];
    for (const each of ["a", "b", "c", "d"])
      users.push(await one.enrol(each, { role: "developer", roles: ["reader"] }));
    const [leaves, isDeactivated, losesRole, revokes] = users;
    const key = await one.expecting(201, "POST", "auth/developer-keys", {}, revokes.headers);
    const credentials = [
      leaves.headers,
      isDeactivated.headers,
      losesRole.headers,
      { "x-developer-key": key.key },
    ];
    const statuses = ({ call }) =>
      Promise.all(
        credentials.map(
          async (each) => (await call("GET", "/api/data/notes", undefined, each)).status,
        ),
      );
    for (const site of [one, two]) expect(await statuses(site)).toEqual([200, 200, 200, 200]);

    await one.expecting(204, "POST", "auth/logout", undefined, leaves.headers);
    await one.expecting(
      200,
      "POST",
      `admin/users/${isDeactivated.id}/deactivate`,
      { reason: "left" },
      OPERATOR,
    );
    await one.expecting(200, "PATCH", `admin/users/${losesRole.id}`, { roles: [] }, OPERATOR);
    await one.expecting(204, "DELETE", `auth/developer-keys/${key.id}`, undefined, revokes.headers);
    expect(await statuses(one)).toEqual([401, 401, 403, 401]);
    await sleep(1_000);
    expect(await statuses(two)).toEqual([401, 401, 403, 401]);
    expect((await refresh(two, leaves.tokens)).status).toBe(401);
  },
);

test("tokens signed with the previous secret still verify", async () => {
  const previous = "the secret that was in use until yesterday";
  vi.stubEnv("SECRET_KEY_PREVIOUS", previous);
  onTestFinished(() => vi.unstubAllEnvs());
  const site = await serveSite();
  const claims = jwt.verify((await site.enrol("a")).tokens.access_token, SECRET_KEY);
  expect((await me(site, bearer({ access_token: jwt.sign(claims, previous) }))).status).toBe(200);
});

test("cookies are out of a script's reach, and change data only from the server's own origin", async () => {
  const site = await serveSite({
    config: {
      trust_proxy: true,
      cors: { origins: ["https://app.example.test"], credentials: true },
    },
  });
  const { email } = await site.enrol("a");
  const login = (headers) =>
    site.call("POST", "auth/login", { email, password: PASSWORD, cookies: true }, headers);
  const jarOf = ({ headers }) =>
    headers
      .getSetCookie()
      .map((each) => each.split(";")[0])
      .join("; ");
  expect((await login({ origin: "https://other.example.test" })).status).toBe(403);
  expect((await login({ "x-forwarded-proto": "https" })).headers.getSetCookie()[0]).toContain(
    "; Secure",
  );

  const reply = await login();
  expect(reply.body).toEqual({ token_type: "cookie", expires_in: 1800 });
  expect(reply.headers.getSetCookie().map((each) => each.replace(/=[^;]+/, ""))).toEqual([
    "plinth_access; Max-Age=1800; Path=/; HttpOnly; SameSite=Lax",
    "plinth_refresh; Max-Age=604800; Path=/api/v1/auth; HttpOnly; SameSite=Lax",
  ]);
  const cookie = jarOf(reply);
  expect((await me(site, { cookie })).status).toBe(200);
  const origins = [
    site.url,
    "https://app.example.test",
    "https://other.example.test",
    "null",
    undefined,
  ];
  for (const [path, ok] of [
    ["/api/data/notes", 201],
    ["auth/refresh", 200],
  ]) {
    const replies = await Promise.all(
      origins.map((origin) => site.call("POST", path, {}, { cookie, origin })),
    );
    expect(replies.map(({ status }) => status)).toEqual([ok, ok, 403, 403, 403]);
  }
  expect(
    jarOf(await site.call("POST", "auth/logout", undefined, { cookie, origin: site.url })),
  ).toBe("plinth_access=; plinth_refresh=");
  expect((await me(site, { cookie })).status).toBe(401);
});
