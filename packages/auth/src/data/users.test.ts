import { expect, test } from "vitest";
import { EMAIL, OPERATOR, PASSWORD, serveSite } from "../../test/site.ts";

const files = {
  "users.object.yml": `extends: users
fields:
  nick: { type: text, editable_by: [self] }
  team: { type: text }
  review: { type: text, visible_to: [hr] }
permission_set: { allowRead: [hr] }`,
  "boards.object.yml":
    "fields: { team: { type: text }, by: { reference_to: users } }\npermission_set: { allowRead: [{ role: authenticated, where: { team: $current_user.team } }] }",
};

test("a user reads their own record and edits its profile; a colleague sees a name", async () => {
  const site = await serveSite({ files });
  const { expecting } = site;
  const [plain, colleague, hr] = [
    await site.enrol("a", { full_name: "A", review: "r" }),
    await site.enrol("b", { roles: ["x"] }),
    await site.enrol("c", { roles: ["hr"] }),
  ];
  const list = async ({ headers }, query = "") =>
    (await expecting(200, "GET", `/api/data/users${query}`, undefined, headers)).items;
  expect(await list(plain)).toMatchObject([{ id: plain.id, email: EMAIL }]);
  expect((await list(plain))[0]).not.toHaveProperty("review");
  expect((await list(colleague)).slice(0, 2)).toEqual([
    { id: plain.id, full_name: "A" },
    expect.objectContaining({ email: "b@example.test" }),
  ]);
  expect((await list(colleague, "?fields=email"))[0]).toEqual({ id: plain.id });
  expect((await list(hr))[0]).toMatchObject({ email: EMAIL, review: "r" });
  for (const query of ['filter={"email":"x"}', "sort=team", 'filter={"review":null}'])
    await expecting(403, "GET", `/api/data/users?${query}`, undefined, colleague.headers);
  for (const query of ['filter={"by.password_hash":null}', "sort=by.password_hash"])
    await expecting(400, "GET", `/api/data/boards?${query}`, undefined, OPERATOR);

  const me = await expecting(200, "GET", "auth/me", undefined, plain.headers);
  expect(
    await expecting(200, "PATCH", "auth/me", { ...me, nick: "n", full_name: "B" }, plain.headers),
  ).toMatchObject({ nick: "n", full_name: "B", permissions: [] });
  for (const change of [
    { team: "t" },
    { review: null },
    { role: "developer" },
    { roles: ["hr"] },
    { email: "z@example.test" },
    { password_hash: PASSWORD },
  ]) {
    for (const path of ["auth/me", `/api/data/users/${plain.id}`])
      await expecting(403, "PATCH", path, change, plain.headers);
  }
  await expecting(403, "PATCH", `/api/data/users/${plain.id}`, { nick: "m" }, colleague.headers);
});

test("a grant follows a change of the user's field at once", async () => {
  const site = await serveSite({ files });
  const { id, headers } = await site.enrol("a");
  await site.expecting(201, "POST", "/api/data/boards", [{ team: "t" }, {}], OPERATOR);
  await site.expecting(403, "GET", "/api/data/boards", undefined, headers);
  await site.app.createContext({ isSystem: true }).object("users").update(id, { team: "t" });
  expect(
    (await site.expecting(200, "GET", "/api/data/boards", undefined, headers)).items,
  ).toMatchObject([{ team: "t" }]);
});

test("only the account routes make, end or promote an account", async () => {
  const site = await serveSite();
  const { id } = await site.enrol("a");
  await site.expecting(403, "POST", "/api/data/users", { email: "b@example.test" }, OPERATOR);
  await site.expecting(403, "DELETE", `/api/data/system_users/${id}`, undefined, OPERATOR);
  await site.expecting(
    403,
    "POST",
    "/api/data/users/bulk-update",
    { all: true, data: { roles: ["x"] } },
    OPERATOR,
  );
  const users = site.app.createContext({ isSystem: true }).object("users");
  for (const write of [
    () => users.create({}),
    () => users.delete(id),
    () => users.update(id, { status: "deactivated" }),
  ])
    await expect(write()).rejects.toMatchObject({ status: 403 });
  expect(await users.findOne(id)).not.toHaveProperty("password_hash");
  const { label, fields } = await site.expecting(200, "GET", "/api/metadata/users", undefined, {
    ...OPERATOR,
    "accept-language": "zh-CN",
  });
  expect([label, fields.status.options[0].label, fields.password_hash]).toEqual([
    "用户",
    "待验证",
    undefined,
  ]);
});

test("an app's own `users` and `projects` never mix with the built-in ones", async () => {
  const own = "fields: { name: { type: text } }";
  const site = await serveSite({
    files: { "users.object.yml": own, "projects.object.yml": own },
    config: { roles: { boss: ["users:read"] } },
  });
  const { headers, id } = await site.enrol("a", { roles: ["boss"] });
  await site.enrol("b");
  await site.expecting(201, "POST", "/api/data/users", { id: "own" }, OPERATOR);
  expect(
    (await site.expecting(200, "GET", "/api/data/users", undefined, headers)).items,
  ).toMatchObject([{ id: "own" }]);
  const { items } = await site.expecting(200, "GET", "/api/data/system_users", undefined, headers);
  expect(items.filter(({ email }) => email).map((each) => each.id)).toEqual([id]);
});
