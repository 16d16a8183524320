import { expect, test } from "vitest";
import { bearer, OPERATOR, PASSWORD, serveSite, serveTenants } from "../../test/site.ts";

test("a developer makes more projects, replaces a key, and cannot touch another's", async () => {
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

test("the operator suspends a project, and its owner cannot undo that", async () => {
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
  await expecting(404, "PATCH", `admin/users/${north.user.id}`, { roles: ["root"] }, north.headers);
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
  expect((await expecting(200, "GET", "admin/users", undefined, south.headers)).items).toEqual([]);
});

test("without tenancy there are no projects", async () => {
  const { expecting } = await serveSite();
  for (const path of ["projects", "/api/data/projects", "/api/data/system_projects"])
    await expecting(404, "GET", path, undefined, OPERATOR);
  await expecting(400, "GET", "/api/data/notes", undefined, {
    ...OPERATOR,
    "x-project-id": crypto.randomUUID(),
  });
});
