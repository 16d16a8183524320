import { stateOf } from "@plinth/runtime/internal";
import { STORES } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { bearer, EMAIL, OTHER, PASSWORD, serveSite, sorted, travel } from "../../test/site.ts";

test("every wrong login gets one answer, after the same work", async () => {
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

test("five failed logins lock one address out of one account, also when they come at once", async () => {
  const site = await serveSite({
    config: { trust_proxy: true, limits: { failed_logins_per_address: 7 } },
  });
  await site.enrol("a");
  await site.enrol("b");
  const from = (address) => ({ "x-forwarded-for": `${Math.random()}, ${address}` });
  const burst = (password) =>
    Promise.all(
      Array.from({ length: 9 }, (_, at) => site.tryLogin(EMAIL, password, from(`2001:db8::${at}`))),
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

test("without trust_proxy a forwarded address is no way round the limit on logins, and the other ways in are limited too", async () => {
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
