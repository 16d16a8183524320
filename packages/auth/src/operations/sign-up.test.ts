import { STORE_NAMES, STORES } from "@plinth/test-support";
import { expect, test } from "vitest";
import {
  EMAIL,
  OPERATOR,
  OTHER,
  PASSWORD,
  secretIn,
  serveSite,
  sorted,
  travel,
  verifying,
} from "../../test/site.ts";

test.each(STORE_NAMES)(
  "20 sign-ups at once with one address, in mixed case, make one account, on %s",
  async (store) => {
    const site = await serveSite({ store: await STORES[store](), config: { tenancy: true } });
    const burst = (headers) =>
      Promise.all(
        Array.from({ length: 20 }, (_, at) =>
          site.register(at % 2 ? EMAIL : " A@Example.TEST", headers),
        ),
      );
    const developers = await burst();
    const { api_key } = developers.find(({ status }) => status === 201).body.provisioning;
    for (const replies of [developers, await burst({ "x-api-key": api_key })])
      expect(sorted(replies)).toEqual([201, ...Array(19).fill(409)]);
    const { system_users, system_projects } = await site.dump();
    expect([system_users.length, system_projects.length]).toEqual([2, 1]);
  },
);

test("a sign-up sets the profile and nothing else, and all its problems come at once", async () => {
  const files = {
    "users.object.yml":
      "extends: users\nfields: { nick: { type: text, editable_by: [self] }, tier: { type: text }, note: { reference_to: notes, editable_by: [self] } }",
  };
  const site = await serveSite({ files });
  for (const more of [
    { role: "platform_operator" },
    { roles: ["a"] },
    { status: "active" },
    { id: "x" },
    { tier: "gold" },
    { password_hash: "x" },
  ])
    expect((await site.register(EMAIL, {}, more)).status).toBe(403);
  await site.expecting(201, "POST", "/api/data/notes", { id: "unread" }, OPERATOR);
  for (const more of [{ note: "unread" }, { developer_keys: [{}] }])
    expect((await site.register(EMAIL, {}, more)).status).toBe(400);
  const { body } = await site.register("nobody", {}, { password: "short", phone: "?" });
  expect(Object.keys(body.error.details.fields)).toEqual(["email", "password", "phone"]);
  for (const password of [
    "alllower1",
    "ALLUPPER1",
    "NoDigitsHere",
    `Aa1${"é".repeat(35)}`,
    "Abcdefg1\0",
    12345678,
  ])
    expect((await site.register(EMAIL, {}, { password })).status).toBe(400);

  const made = await site.register(EMAIL, {}, { nick: "n" });
  expect(made.body).toEqual({
    user: expect.objectContaining({ role: "end_user", roles: [], is_active: true, nick: "n" }),
  });
  expect(JSON.stringify(made.body)).not.toContain("password");
});

test("with sign-up closed, only an invitation lets someone in", async () => {
  const site = await serveSite({ auth: { signup: "closed" } });
  expect((await site.register(EMAIL)).status).toBe(403);
  const { code } = await site.expecting(201, "POST", "invitations", {}, OPERATOR);
  await site.expecting(200, "POST", "invitations/redeem", {
    code,
    email: EMAIL,
    password: PASSWORD,
  });
  await site.login(EMAIL);
});

test("a verification link lasts a day, survives a HEAD, and never revives a deactivated account", async () => {
  const site = await serveSite(verifying);
  const { user } = (await site.register(EMAIL)).body;
  const verify = async (at, method = "GET") =>
    (await site.call(method, `auth/verify-email?token=${secretIn((await site.mails()).at(at))}`))
      .status;
  travel(24 * 3600 + 1);
  expect(await verify(0)).toBe(400);
  await site.expecting(200, "POST", "auth/resend-verification", { email: EMAIL });
  await verify(1, "HEAD");
  expect((await site.tryLogin(EMAIL)).status).toBe(400);
  await site.expecting(200, "POST", `admin/users/${user.id}/deactivate`, undefined, OPERATOR);
  expect([await verify(1), (await site.tryLogin(EMAIL)).status]).toEqual([400, 400]);
});

test("an address that two people sign up with keeps neither's password, nor the first one's keys", async () => {
  const site = await serveSite({ ...verifying, config: { tenancy: true } });
  const { provisioning } = (await site.register(EMAIL)).body;
  expect((await site.register(EMAIL, {}, { password: OTHER })).status).toBe(409);
  const verified = await site.expecting(
    200,
    "GET",
    `auth/verify-email?token=${secretIn((await site.mails())[0])}`,
  );
  expect(verified.password_required).toBe(true);
  for (const password of [PASSWORD, OTHER])
    expect((await site.tryLogin(EMAIL, password)).status).toBe(401);
  await site.expecting(200, "POST", "auth/reset-password", {
    token: secretIn((await site.mails())[1]),
    password: OTHER,
  });
  await site.login(EMAIL, {}, OTHER);
  for (const header of [
    { "x-developer-key": provisioning.developer_key },
    { "x-api-key": provisioning.api_key },
  ])
    await site.expecting(401, "GET", "/api/metadata", undefined, header);
});

test("a sign-up form that is sent twice keeps its password", async () => {
  const site = await serveSite(verifying);
  expect(
    sorted([
      ...(await Promise.all([site.register(EMAIL), site.register(EMAIL)])),
      await site.register(EMAIL),
    ]),
  ).toEqual([201, 409, 409]);
  await site.expecting(200, "GET", `auth/verify-email?token=${secretIn((await site.mails())[0])}`);
  await site.login(EMAIL);
});
