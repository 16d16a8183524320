import { stateOf } from "@plinth/runtime/internal";
import { STORE_NAMES, STORES } from "@plinth/test-support";
import { describe, expect, test, vi } from "vitest";
import {
  bearer,
  OPERATOR,
  PASSWORD,
  secretIn,
  serveSite,
  startSmtp,
  travel,
} from "../test/site.ts";

const EMAIL = "a@example.test";
const OTHER = "Other-horse-2";
const verifying = { auth: { verify_email: true } };
const sorted = (replies) => replies.map(({ status }) => status).sort();

describe("signing up", () => {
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

  test("a body sets the profile and nothing else, and all its problems come at once", async () => {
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

  test("a link lasts a day, survives a HEAD, and never revives a deactivated account", async () => {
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

  test("a form that is sent twice keeps its password", async () => {
    const site = await serveSite(verifying);
    expect(
      sorted([
        ...(await Promise.all([site.register(EMAIL), site.register(EMAIL)])),
        await site.register(EMAIL),
      ]),
    ).toEqual([201, 409, 409]);
    await site.expecting(
      200,
      "GET",
      `auth/verify-email?token=${secretIn((await site.mails())[0])}`,
    );
    await site.login(EMAIL);
  });
});

describe("logging in", () => {
  test("every wrong guess gets one answer, after the same work", async () => {
    const site = await serveSite();
    const longest = `Aa1${"x".repeat(69)}`;
    await site.register(EMAIL, {}, { password: longest });
    const compared = vi.spyOn(stateOf(site.app).engine.passwords, "matches");
    for (const [email, password] of [
      [EMAIL, OTHER],
      [EMAIL, `${longest}x`],
      ["b@example.test", longest],
      [longest, "x"],
    ]) {
      expect(await site.tryLogin(email, password)).toMatchObject({
        status: 401,
        body: { detail: "Incorrect email or password" },
      });
    }
    expect(compared).toHaveBeenCalledTimes(4);
    expect(JSON.stringify(await site.dump())).not.toContain(longest.toLowerCase());
    expect((await site.tryLogin(EMAIL, longest, { "x-project-id": "7" })).body.detail).toBe(
      "Invalid X-Project-ID format. Must be a valid UUID.",
    );
    const tokens = await site.login(" A@EXAMPLE.test", { authorization: "Bearer stale" }, longest);
    expect(
      (await site.expecting(200, "GET", "auth/me", undefined, bearer(tokens))).last_login_at,
    ).toMatch(/Z$/);
  });

  test("five failures lock one address out of one account, also when they come at once", async () => {
    const site = await serveSite({
      config: { trust_proxy: true, limits: { failed_logins_per_address: 7 } },
    });
    await site.enrol("a");
    await site.enrol("b");
    const from = (address) => ({ "x-forwarded-for": `${Math.random()}, ${address}` });
    const burst = (password) =>
      Promise.all(
        Array.from({ length: 9 }, (_, at) =>
          site.tryLogin(EMAIL, password, from(`2001:db8::${at}`)),
        ),
      );
    expect(sorted(await burst(PASSWORD))).toEqual(Array(9).fill(200));
    expect(sorted(await burst(OTHER))).toEqual([...Array(5).fill(401), ...Array(4).fill(429)]);
    const locked = await site.tryLogin(EMAIL, PASSWORD, from("2001:db8::1"));
    expect([locked.status, Number(locked.headers.get("retry-after")) > 800]).toEqual([429, true]);
    await site.login(EMAIL, from("192.0.2.1"));
    await site.login("b@example.test", from("2001:db8::1"));

    for (const name of ["c", "d"])
      await site.tryLogin(`${name}@example.test`, OTHER, from("2001:db8::1"));
    expect((await site.tryLogin("b@example.test", PASSWORD, from("2001:db8::1"))).status).toBe(429);
    travel(901);
    await site.login(EMAIL, from("2001:db8::1"));
  });

  test("without trust_proxy a forwarded address is no way round, and the other ways in are limited too", async () => {
    const site = await serveSite({ config: { limits: { account_requests: 2, failed_logins: 2 } } });
    const bodies = {
      "auth/login": { email: EMAIL, password: OTHER },
      "auth/register": {},
      "auth/forgot-password": {},
      "auth/reset-password": {},
      "invitations/redeem": {},
    };
    for (const [path, body] of Object.entries(bodies)) {
      const statuses = [];
      for (const at of [1, 2, 3])
        statuses.push(
          (await site.call("POST", path, body, { "x-forwarded-for": `192.0.2.${at}` })).status ===
            429,
        );
      expect(statuses, path).toEqual([false, false, true]);
    }
  });

  test("the queue for bcrypt is bounded, and a hash follows a changed cost", async () => {
    const store = await STORES["better-sqlite3"]();
    await (await serveSite({ store })).enrol("a");
    const site = await serveSite({
      store,
      auth: { bcrypt_cost: 9 },
      config: { limits: { password_queue: 2 } },
    });
    await site.login(EMAIL);
    expect((await site.dump()).system_users[0].password_hash).toMatch(/^\$2b\$09\$/);
    expect(
      sorted(await Promise.all([..."bcdef"].map((name) => site.tryLogin(`${name}@example.test`)))),
    ).toContain(503);
    await site.login(EMAIL);
  });
});

describe("passwords", () => {
  test("a change needs the current one, must differ, and ends the other logins", async () => {
    const site = await serveSite();
    const { headers } = await site.enrol("a");
    const elsewhere = bearer(await site.login(EMAIL));
    const change = (status, current_password, new_password) =>
      site.expecting(
        status,
        "POST",
        "auth/change-password",
        { current_password, new_password },
        headers,
      );
    await change(400, OTHER, OTHER);
    await change(400, PASSWORD, PASSWORD);
    await change(400, PASSWORD, "weak");
    await change(200, PASSWORD, OTHER);
    await site.expecting(200, "GET", "auth/me", undefined, headers);
    await site.expecting(401, "GET", "auth/me", undefined, elsewhere);
    await site.login(EMAIL, {}, OTHER);
  });

  test.each(STORE_NAMES)(
    "a reset goes to the exact address, works once and for an hour, and ends all logins, on %s",
    async (store) => {
      const site = await serveSite({ store: await STORES[store]() });
      const { headers } = await site.enrol("a");
      const forgot = (email) =>
        site.expecting(
          200,
          "POST",
          "auth/forgot-password",
          { email },
          { "x-forwarded-host": "other.example.test" },
        );
      const reset = async (at) =>
        site.call("POST", "auth/reset-password", {
          token: secretIn((await site.mails())[at]),
          password: OTHER,
        });
      const unknown = await forgot("a@exämple.test");
      expect(await site.mails()).toEqual([]);
      expect(await forgot(EMAIL)).toEqual(unknown);
      expect((await site.mails())[0].text).toContain("http://localhost:3000/");
      await site.expecting(
        400,
        "GET",
        `auth/verify-email?token=${secretIn((await site.mails())[0])}`,
      );

      await site.expecting(200, "GET", "auth/me", undefined, headers);
      travel(3601);
      expect((await reset(0)).status).toBe(400);
      const later = bearer(await site.login(EMAIL));
      await forgot(EMAIL);
      expect(sorted(await Promise.all([reset(1), reset(1), reset(1)]))).toEqual([200, 400, 400]);
      await site.expecting(401, "GET", "auth/me", undefined, later);
      await site.login(EMAIL, {}, OTHER);
    },
  );
});

describe("mail", () => {
  test("with SMTP, addresses are verified, in the caller's language, and a passing failure is tried again", async () => {
    let attempts = 0;
    const smtp = await startSmtp(() =>
      attempts++ === 0 ? Object.assign(new Error("Later"), { responseCode: 451 }) : undefined,
    );
    const site = await serveSite({
      config: { mail: smtp.mail, public_url: "https://example.test" },
    });
    expect((await site.register(EMAIL, { "accept-language": "zh-CN" })).body.user.status).toBe(
      "pending",
    );
    expect([(await smtp.letter(0)).subject, attempts]).toEqual(["验证你的邮箱", 2]);
  });

  test("a refused letter is logged without its token, and none is sent for a write that is undone", async () => {
    const smtp = await startSmtp(() =>
      Object.assign(new Error("No such user"), { responseCode: 550 }),
    );
    const files = {
      "keys.object.yml":
        "extends: developer_keys\nvalidation_rules: { never: { script: 'false' } }",
    };
    const config = { mail: smtp.mail, public_url: "https://example.test" };
    const [site, undone] = [
      await serveSite({ config }),
      await serveSite({ files, config: { ...config, tenancy: true } }),
    ];
    expect([(await site.register(EMAIL)).status, (await undone.register(EMAIL)).status]).toEqual([
      201, 400,
    ]);
    expect((await undone.dump()).system_users).toEqual([]);
    await Promise.all([site.app.close(), undone.app.close()]);
    expect([site.logs, undone.logs]).toMatchObject([
      [{ message: "mail was not sent", reason: expect.stringContaining("550") }],
      [],
    ]);
    expect(JSON.stringify(site.logs)).not.toContain("vt_");
  });
});

describe("the users object", () => {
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
    const { items } = await site.expecting(
      200,
      "GET",
      "/api/data/system_users",
      undefined,
      headers,
    );
    expect(items.filter(({ email }) => email).map((each) => each.id)).toEqual([id]);
  });
});
