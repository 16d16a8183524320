import { STORE_NAMES, STORES } from "@plinth/test-support";
import { expect, test } from "vitest";
import { OTHER, PASSWORD, serveSite } from "../test/site.ts";

test.each(STORE_NAMES)(
  "guesses from many addresses are slowed as a whole, and the user still gets in, on %s",
  async (store) => {
    const config = {
      trust_proxy: true,
      limits: { failed_logins: 2, failed_logins_per_account: 3 },
    };
    const site = await serveSite({ config, store: await STORES[store]() });
    const { email } = await site.enrol("ada");
    const from = (host, password, address = email) =>
      site.tryLogin(address, password, { "x-forwarded-for": `192.0.2.${host}` });
    await from(200, PASSWORD);

    for (const address of [email, "nobody@example.test"]) {
      for (const host of [1, 2, 3]) expect((await from(host, OTHER, address)).status).toBe(401);
      expect((await from(1, PASSWORD, address)).body.error.details.name).toBe(
        "failed_logins_per_account",
      );
    }
    expect([(await from(200, OTHER)).status, (await from(200, PASSWORD)).status]).toEqual([
      401, 200,
    ]);
    expect((await from(201, PASSWORD)).status).toBe(200);
  },
);

test("of a flood of guesses at an account that is under attack, only a few are tried", {
  tags: "slow",
}, async () => {
  const site = await serveSite({ config: { trust_proxy: true } });
  const { email } = await site.enrol("ada");
  const flood = Array.from({ length: 80 }, (_, host) =>
    site.tryLogin(email, OTHER, { "x-forwarded-for": `192.0.2.${host}` }),
  );
  await site.login(email);
  expect((await Promise.all(flood)).filter(({ status }) => status === 401).length).toBeLessThan(40);
});
