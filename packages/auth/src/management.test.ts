import { STORE_NAMES, STORES } from "@plinth/test-support";
import { describe, expect, test } from "vitest";
import { bearer, OPERATOR, PASSWORD, serveSite, travel } from "../test/site.ts";

const KEYS = "auth/developer-keys";
const sorted = (replies) => replies.map(({ status }) => status).sort();

async function serveTenants(options = {}) {
  const site = await serveSite({ ...options, config: { tenancy: true, ...options.config } });
  async function open(name) {
    const { provisioning, user } = (await site.register(`${name}@example.test`)).body;
    const alone = bearer(await site.login(user.email));
    return {
      ...provisioning,
      user,
      alone,
      headers: { ...alone, "x-project-id": provisioning.project_id },
    };
  }
  return { ...site, north: await open("north"), south: await open("south") };
}

describe("developer keys", () => {
  test.each(STORE_NAMES)("ten are the most, also when asked for at once, on %s", async (store) => {
    const site = await serveSite({ store: await STORES[store]() });
    const { headers } = await site.enrol("a", { role: "developer" });
    const replies = await Promise.all(
      Array.from({ length: 14 }, () => site.call("POST", KEYS, { name: "k" }, headers)),
    );
    expect(sorted(replies)).toEqual([...Array(10).fill(201), ...Array(4).fill(400)]);
    expect(replies.find(({ status }) => status === 400).body.detail).toBe(
      "Maximum number of developer keys (10) reached. Please revoke an existing key before creating a new one.",
    );
    const { id, key, key_prefix } = replies.find(({ status }) => status === 201).body;
    expect(key_prefix).toBe(`${key.slice(0, 8)}...`);
    await site.expecting(200, "GET", "auth/me", undefined, { "x-developer-key": key });
    await site.expecting(
      404,
      "DELETE",
      `${KEYS}/${id}`,
      undefined,
      (await site.enrol("b", { role: "platform_operator" })).headers,
    );
    await site.expecting(204, "DELETE", `${KEYS}/${id}`, undefined, headers);
    await site.expecting(400, "DELETE", `${KEYS}/${id}`, undefined, headers);
    await site.expecting(201, "POST", KEYS, undefined, headers);
    const { items } = await site.expecting(200, "GET", KEYS, undefined, headers);
    expect(items.at(-1)).toMatchObject({
      id,
      name: "k",
      is_active: false,
      last_used_at: expect.stringMatching(/Z$/),
    });
    expect([items.length, items[0].last_used_at, JSON.stringify(items).includes(key)]).toEqual([
      11,
      null,
      false,
    ]);
  });

  test("scopes only narrow, and no key manages credentials", async () => {
    const site = await serveSite();
    const [developer, operator] = [
      await site.enrol("a", { role: "developer" }),
      await site.enrol("b", { role: "platform_operator" }),
    ];
    const keyOf = async ({ headers }, body) => ({
      "x-developer-key": (await site.expecting(201, "POST", KEYS, body, headers)).key,
    });
    const notesWith = async (key) => [
      (await site.call("GET", "/api/data/notes", undefined, key)).status,
      (await site.call("POST", "/api/data/notes", {}, key)).status,
    ];
    expect(
      await notesWith(await keyOf(developer, { scopes: ["admin:all", "notes:read"] })),
    ).toEqual([403, 201]);
    expect(await notesWith(await keyOf(operator, { scopes: ["notes:read"] }))).toEqual([200, 403]);

    const whole = await keyOf(operator, {
      expires_at: new Date(Date.now() + 60_000).toISOString(),
    });
    expect(await notesWith(whole)).toEqual([200, 201]);
    for (const path of [
      KEYS,
      "invitations",
      "admin/users",
      "admin/events",
      "/api/data/developer_keys",
      "/api/data/invitations",
    ])
      await site.expecting(403, "GET", path, undefined, whole);
    for (const path of [
      KEYS,
      "invitations",
      "invitations/redeem",
      "admin/users",
      "auth/change-password",
    ])
      await site.expecting(403, "POST", path, {}, whole);
    for (const body of [
      { name: "n".repeat(256) },
      { scopes: ["Notes"] },
      { scopes: "notes:read" },
      { expires_at: "2001-01-01" },
      { nme: "" },
    ])
      await site.expecting(400, "POST", KEYS, body, developer.headers);
    await site.expecting(403, "POST", KEYS, { owner: operator.id }, developer.headers);
    for (const headers of [OPERATOR, (await site.enrol("c")).headers])
      await site.expecting(403, "POST", KEYS, {}, headers);
    travel(61);
    expect(await notesWith(whole)).toEqual([401, 401]);
  });
});

describe("projects", () => {
  test("a developer makes more, replaces a key, and cannot touch another's", async () => {
    const { expecting, register, north, south } = await serveTenants();
    const made = await expecting(201, "POST", "projects", { name: "Second" }, north.alone);
    const { items } = await expecting(200, "GET", "projects", undefined, north.alone);
    expect(items.map(({ id, api_key }) => [id, api_key])).toEqual([
      [north.project_id, undefined],
      [made.id, undefined],
    ]);
    expect((await register("a@example.test", { "x-api-key": made.api_key })).status).toBe(201);

    await expecting(404, "POST", `projects/${made.id}/rotate-key`, undefined, south.alone);
    await expecting(403, "POST", "projects", { name: "x", owner: north.user.id }, south.alone);
    const { api_key } = await expecting(
      200,
      "POST",
      `projects/${made.id}/rotate-key`,
      undefined,
      north.alone,
    );
    const tries = [
      { "x-api-key": made.api_key },
      { "x-project-id": made.id },
      { "x-api-key": api_key, "x-project-id": south.project_id },
      { "x-api-key": api_key },
    ];
    const statuses = [];
    for (const headers of tries) statuses.push((await register("b@example.test", headers)).status);
    expect(statuses).toEqual([401, 401, 403, 201]);
  });

  test("the operator suspends one, and its owner cannot undo that", async () => {
    const { expecting, enrol, north } = await serveTenants();
    const { headers } = await enrol("a", { project: north.project_id });
    const path = `/api/data/projects/${north.project_id}`;
    await expecting(200, "PATCH", path, { status: "suspended" }, OPERATOR);
    for (const each of [headers, north.headers, { "x-api-key": north.api_key }])
      await expecting(403, "GET", "/api/metadata", undefined, each);
    await expecting(403, "PATCH", path, { status: "active" }, north.alone);
  });

  test("what an owner gives in a project counts for nothing outside it", async () => {
    const files = {
      "users.object.yml": "extends: users\nfields: { tier: { type: text } }",
      "prices.object.yml":
        "scope: global\npermission_set: { allowRead: [root, { role: authenticated, where: { id: $current_user.tier } }], allowCreate: [{ role: authenticated, where: { created_by: $current_user.id } }] }",
    };
    const { expecting, login, north, south } = await serveTenants({
      files,
      config: { roles: { root: ["admin:all", "prices:read", "users:read"] } },
    });
    const { user } = await expecting(
      201,
      "POST",
      "admin/users",
      { email: "a@example.test", password: PASSWORD, roles: ["root"], tier: "gold" },
      north.headers,
    );
    const root = bearer(await login(user.email, { "x-project-id": north.project_id }));
    expect((await expecting(200, "GET", "auth/me", undefined, root)).permissions).toEqual([
      "users:read",
    ]);
    for (const headers of [root, north.headers])
      for (const path of ["/api/data/prices", "admin/events"])
        await expecting(403, "GET", path, undefined, headers);
    await expecting(403, "GET", "admin/users", undefined, root);
    await expecting(201, "POST", "/api/data/prices", {}, root);
    expect((await expecting(200, "GET", "/api/data/users", undefined, root)).items).toMatchObject([
      { id: user.id },
    ]);

    await expecting(
      403,
      "PATCH",
      `/api/data/users/${north.user.id}`,
      { tier: "gold" },
      north.headers,
    );
    await expecting(
      404,
      "PATCH",
      `admin/users/${north.user.id}`,
      { roles: ["root"] },
      north.headers,
    );
    await expecting(
      403,
      "PATCH",
      `admin/users/${user.id}`,
      { role: "platform_operator" },
      north.headers,
    );
    await expecting(
      403,
      "POST",
      "admin/users",
      { email: "b@example.test", password: PASSWORD, role: "developer" },
      north.headers,
    );
    await expecting(400, "PATCH", `admin/users/${user.id}`, { role: "developer" }, OPERATOR);
    await expecting(
      403,
      "PATCH",
      `admin/users/${user.id}`,
      { project_id: south.project_id },
      OPERATOR,
    );
    await expecting(403, "GET", "admin/users", undefined, north.alone);
    expect((await expecting(200, "GET", "admin/users", undefined, south.headers)).items).toEqual(
      [],
    );
  });

  test("without tenancy there are none", async () => {
    const { expecting } = await serveSite();
    for (const path of ["projects", "/api/data/projects", "/api/data/system_projects"])
      await expecting(404, "GET", path, undefined, OPERATOR);
    await expecting(400, "GET", "/api/data/notes", undefined, {
      ...OPERATOR,
      "x-project-id": crypto.randomUUID(),
    });
  });
});

describe("invitations", () => {
  const redeem = ({ call }, code, name, headers) =>
    call(
      "POST",
      "invitations/redeem",
      { code, email: `${name}@example.test`, password: PASSWORD },
      headers,
    );

  test.each(STORE_NAMES)("max_uses holds under concurrent requests, on %s", async (store) => {
    const site = await serveSite({ store: await STORES[store]() });
    const { code } = await site.expecting(
      201,
      "POST",
      "invitations",
      { roles: ["reader"], max_uses: 3 },
      OPERATOR,
    );
    const replies = await Promise.all([..."abcdefgh"].map((name) => redeem(site, code, name)));
    expect(replies.map(({ body }) => body.detail ?? body.user.roles[0]).sort()).toEqual([
      ...Array(5).fill("Invitation fully used"),
      ...Array(3).fill("reader"),
    ]);
    const { items, counts } = await site.expecting(200, "GET", "invitations", undefined, OPERATOR);
    expect([items[0].uses, counts]).toEqual([3, { active: 0, used: 1, expired: 0, revoked: 0 }]);
    expect(items[0].redeemed_by.map(({ email }) => email).sort()).toEqual(
      replies.flatMap(({ body }) => body.user?.email ?? []),
    );
    expect((await site.dump()).system_users).toHaveLength(3);
  });

  test("a code works only in its project, for its address and in its time", async () => {
    const site = await serveTenants();
    const { north, south, expecting } = site;
    const invite = (body) =>
      expecting(201, "POST", "invitations", { roles: ["reader"], ...body }, north.headers);
    const [open, addressed, revoked] = [
      await invite({ max_uses: 5 }),
      await invite({ email: "a@example.test" }),
      await invite(),
    ];
    const [member, stranger] = [
      await site.enrol("m", { project: north.project_id }),
      await site.enrol("m", { project: south.project_id }),
    ];
    await expecting(404, "DELETE", `invitations/${revoked.id}`, undefined, south.headers);
    await expecting(204, "DELETE", `invitations/${revoked.id}`, undefined, north.headers);
    const signedIn = (code, headers) => site.call("POST", "invitations/redeem", { code }, headers);
    const invalid = [
      redeem(site, "inv_made-up", "a"),
      redeem(site, revoked.code, "a"),
      redeem(site, addressed.code, "b"),
      redeem(site, open.code, "a", { "x-api-key": south.api_key }),
      redeem(site, open.code, "a", { "x-project-id": south.project_id }),
      signedIn(addressed.code, member.headers),
      signedIn(open.code, stranger.headers),
      signedIn(open.code, south.alone),
    ];
    for (const { status, body } of await Promise.all(invalid))
      expect([status, body.detail]).toEqual([400, "Invalid invitation code"]);
    expect((await redeem(site, open.code, "m")).status).toBe(409);
    expect((await signedIn(open.code, member.headers)).body.user.roles).toEqual(["reader"]);
    await expecting(200, "GET", "/api/data/notes", undefined, member.headers);
    expect((await expecting(200, "GET", "invitations", undefined, south.headers)).items).toEqual(
      [],
    );

    travel(48 * 3600 + 1);
    expect((await redeem(site, open.code, "a")).body.detail).toBe("Invitation expired");
    expect((await expecting(200, "GET", "invitations", undefined, OPERATOR)).counts).toEqual({
      active: 0,
      used: 0,
      expired: 2,
      revoked: 1,
    });
  });

  test("nobody gives a role that they lack, or keeps one through an invitation of their own", async () => {
    const site = await serveSite({ config: { roles: { lead: ["invitations:create"] } } });
    const [lead, plain] = [
      await site.enrol("a", { roles: ["lead", "reader"] }),
      await site.enrol("b", { roles: ["reader"] }),
    ];
    const refused = await site.expecting(403, "POST", "invitations", {}, plain.headers);
    expect(refused.error.details.required_permission).toBe("invitations:create");
    await site.expecting(403, "POST", "invitations", { roles: ["admin"] }, lead.headers);
    for (const body of [
      { roles: ["owner"] },
      { roles: "reader" },
      { max_uses: 0 },
      { expires_in_hours: -1 },
    ])
      await site.expecting(400, "POST", "invitations", body, OPERATOR);
    await site.expecting(403, "POST", "/api/data/invitations", {}, lead.headers);

    const { code } = await site.expecting(
      201,
      "POST",
      "invitations",
      { roles: ["reader"] },
      lead.headers,
    );
    await site.expecting(200, "PATCH", `admin/users/${lead.id}`, { roles: [] }, OPERATOR);
    await site.expecting(400, "POST", "invitations/redeem", { code }, lead.headers);
  });

  test("an address in the invitation counts as verified, but a code never takes over a pending account", async () => {
    const site = await serveSite({ auth: { verify_email: true } });
    await site.register("c@example.test", {}, { password: "First-comer-1" });
    const invite = async (body) =>
      (await site.expecting(201, "POST", "invitations", body, OPERATOR)).code;
    expect((await redeem(site, await invite({ email: "c@example.test" }), "c")).status).toBe(409);
    expect((await site.tryLogin("c@example.test")).status).toBe(401);
    expect(
      (await redeem(site, await invite({ email: "a@example.test" }), "a")).body.user.status,
    ).toBe("active");
    expect((await redeem(site, await invite({}), "b")).body.user.status).toBe("pending");
  });
});

test("the operator finds, changes, deactivates and brings back a user", async () => {
  const site = await serveSite();
  const { expecting } = site;
  const [user, admin] = [await site.enrol("a"), await site.enrol("b", { roles: ["admin"] })];
  const path = `admin/users/${user.id}`;
  await expecting(403, "GET", "admin/users", undefined, admin.headers);
  const { items } = await expecting(
    200,
    "GET",
    "admin/users?email=A@example.test",
    undefined,
    OPERATOR,
  );
  expect(items).toMatchObject([{ id: user.id }]);
  await expecting(409, "PATCH", path, { email: admin.email }, OPERATOR);
  for (const body of [
    { roles: ["self"] },
    { role: "king" },
    { status: "pending" },
    { password: "weak" },
  ])
    await expecting(400, "PATCH", path, body, OPERATOR);
  const changed = await expecting(
    200,
    "PATCH",
    path,
    { ...items[0], role: "platform_operator", full_name: "N" },
    OPERATOR,
  );
  expect(changed.user).toMatchObject({ role: "platform_operator", full_name: "N" });
  await expecting(200, "GET", "admin/users", undefined, user.headers);

  for (const _ of [1, 2])
    expect(
      (await expecting(200, "POST", `${path}/deactivate`, { reason: "left" }, OPERATOR)).user
        .is_active,
    ).toBe(false);
  expect(
    (await expecting(200, "GET", "admin/events?name=auth.deactivated", undefined, OPERATOR)).items,
  ).toMatchObject([{ payload: { user_id: user.id, reason: "left" } }]);
  await expecting(200, "PATCH", path, { is_active: true }, OPERATOR);
  await expecting(401, "GET", "auth/me", undefined, user.headers);
  await site.login(user.email);
});

test.each(STORE_NAMES)(
  "a POST with an Idempotency-Key is done once for each user, project and route, on %s",
  async (store) => {
    const site = await serveTenants({ store: await STORES[store]() });
    const { north, south, expecting } = site;
    const keyed = ({ headers }) => ({ ...headers, "idempotency-key": "k" });
    const body = { code: "c", pin: "a secret pin" };
    const replies = await Promise.all(
      Array.from({ length: 6 }, () =>
        expecting(201, "POST", "/api/data/notes", body, keyed(north)),
      ),
    );
    expect(new Set(replies.map((each) => JSON.stringify(each))).size).toBe(1);
    expect(
      await expecting(201, "POST", "/api/data/notes", { pin: body.pin, code: "c" }, keyed(north)),
    ).toEqual(replies[0]);
    await expecting(409, "POST", "/api/data/notes", { code: "d" }, keyed(north));
    expect((await expecting(201, "POST", "/api/data/notes", body, keyed(south))).id).not.toBe(
      replies[0].id,
    );

    const { key } = await expecting(201, "POST", KEYS, { scopes: ["notes:create"] }, north.alone);
    await expecting(
      409,
      "POST",
      "/api/data/notes",
      body,
      keyed({ headers: { "x-developer-key": key, "x-project-id": north.project_id } }),
    );

    const twice = async (status, path, sent) => [
      await expecting(status, "POST", path, sent, keyed(north)),
      await expecting(status, "POST", path, sent, keyed(north)),
    ];
    for (const [first, second] of [
      await twice(200, "/api/batch", { operations: [{ op: "create", object: "notes", args: {} }] }),
      await twice(201, "admin/users", { email: "a@example.test", password: PASSWORD }),
    ])
      expect(second).toEqual(first);
    const keys = await twice(201, KEYS, {});
    expect(keys[0].key).not.toBe(keys[1].key);
    const stored = await site.dump();
    expect(stored.notes).toHaveLength(3);
    for (const secret of [body.pin, PASSWORD, keys[0].key])
      expect(JSON.stringify(stored)).not.toContain(secret);

    travel(24 * 3600 + 1);
    const later = { ...north.headers, ...bearer(await site.login(north.user.email)) };
    await expecting(201, "POST", "/api/data/notes", { code: "d" }, keyed({ headers: later }));
  },
);
