import { expect, test } from "vitest";
import { OPERATOR, serveSite } from "../../test/site.ts";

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
