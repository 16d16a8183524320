import { STORE_NAMES, STORES } from "@plinth/test-support";
import { expect, test } from "vitest";
import {
  bearer,
  EMAIL,
  OTHER,
  PASSWORD,
  secretIn,
  serveSite,
  sorted,
  travel,
} from "../../test/site.ts";

test("a change of password needs the current one, must differ, and ends the other logins", async () => {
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
  "a password reset goes to the exact address, works once and for an hour, and ends all logins, on %s",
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
