import { STORE_NAMES, STORES } from "@plinth/test-support";
import { expect, test } from "vitest";
import {
  bearer,
  EMAIL,
  OPERATOR,
  serveSite,
  serveTenants,
  sorted,
  travel,
} from "../../test/site.ts";

const serveCodes = (auth, options) =>
  serveSite({ ...options, auth: { email_code: true, ...auth } });
const tryCode = (site, code, email = EMAIL, headers = {}) =>
  site.call("POST", "auth/login", { email, code }, headers);
const another = (code, by = 1) => String((Number(code) + by) % 1e6).padStart(6, "0");

test.each(STORE_NAMES)(
  "a mailed code signs up and in, once and for ten minutes, on %s",
  async (store) => {
    const site = await serveCodes({}, { store: await STORES[store]() });
    const code = await site.loginCode(EMAIL);
    expect((await site.dump()).system_users).toEqual([]);
    expect(JSON.stringify(await site.dump())).not.toContain(`"${code}"`);
    const replies = await Promise.all([tryCode(site, code), tryCode(site, code)]);
    expect(sorted(replies)).toEqual([200, 401]);
    const headers = bearer(replies.find(({ status }) => status === 200).body);
    expect(await site.expecting(200, "GET", "auth/me", undefined, headers)).toMatchObject({
      email: EMAIL,
      status: "active",
    });

    expect((await tryCode(site, await site.loginCode(EMAIL))).status).toBe(200);
    const late = await site.loginCode(EMAIL);
    travel(601);
    expect((await tryCode(site, late)).status).toBe(401);
  },
);

test("a mailed code takes five guesses from all addresses together, and a new one has its own", async () => {
  const site = await serveCodes({}, { config: { trust_proxy: true } });
  const guess = (code, count) =>
    Promise.all(
      Array.from({ length: count }, (_, at) =>
        tryCode(site, another(code, at + 1), EMAIL, { "x-forwarded-for": `192.0.2.${at}` }),
      ),
    );
  const first = await site.loginCode(EMAIL);
  await guess(first, 5);
  expect((await tryCode(site, first)).status).toBe(401);
  const second = await site.loginCode(EMAIL);
  await guess(second, 4);
  expect((await tryCode(site, second)).status).toBe(200);
});

test("asking for a code tells nothing of the address, and none is mailed to whoever could not use it", async () => {
  const site = await serveCodes({ signup: "closed" });
  const [known, gone] = [await site.enrol("known"), await site.enrol("gone")];
  await site.expecting(200, "POST", `admin/users/${gone.id}/deactivate`, {}, OPERATOR);
  const answers = [];
  for (const email of [known.email, gone.email, EMAIL])
    answers.push(await site.expecting(200, "POST", "auth/login-code", { email }));
  expect(answers).toEqual([answers[0], answers[0], answers[0]]);
  expect((await site.mails()).map(({ to }) => to.text)).toEqual([known.email]);
  await (await serveSite()).expecting(404, "POST", "auth/login-code", { email: EMAIL });
});

test("a mailed code claims a pending account, and opens no operator's and none whose address is unproved", async () => {
  const site = await serveCodes({ verify_email: true });
  const byCode = async (email) => (await tryCode(site, await site.loginCode(email), email)).status;
  await site.register(EMAIL);
  expect(await byCode(EMAIL)).toBe(200);
  expect((await site.tryLogin(EMAIL)).status).toBe(401);

  const [user, operator] = [
    await site.enrol("user"),
    await site.enrol("root", { role: "platform_operator" }),
  ];
  expect(await byCode(user.email)).toBe(409);
  for (const { email } of [user, operator]) await site.proveAddress(email);
  expect([await byCode(user.email), await byCode(operator.email)]).toEqual([200, 409]);

  await site.expecting(
    200,
    "PATCH",
    `admin/users/${user.id}`,
    { email: "next@example.test" },
    OPERATOR,
  );
  expect(await byCode("next@example.test")).toBe(409);
});

test("with tenancy, a mailed code is for one project, and a sign-up by it needs that project's key", async () => {
  const site = await serveTenants({ auth: { email_code: true } });
  const [north, south] = [site.north, site.south].map((each) => ({ "x-api-key": each.api_key }));
  for (const headers of [{}, { "x-project-id": site.north.project_id }])
    await site.expecting(200, "POST", "auth/login-code", { email: EMAIL }, headers);
  expect(await site.mails()).toEqual([]);
  const code = await site.loginCode(EMAIL, north);
  expect((await tryCode(site, code, EMAIL, south)).status).toBe(401);
  expect((await tryCode(site, code, EMAIL, north)).status).toBe(200);
});
