import { stateOf } from "@plinth/runtime/internal";
import { SECRET_KEY } from "@plinth/test-support";
import jwt from "jsonwebtoken";
import { expect, test } from "vitest";
import { bearer, serveSite } from "../../test/site.ts";

test("users see where they are signed in, and end a login of their own", async () => {
  const site = await serveSite({ config: { trust_proxy: true } });
  const [ada, eve] = [await site.enrol("ada"), await site.enrol("eve")];
  const phone = await site.login(ada.email, {
    "user-agent": "A phone",
    "x-forwarded-for": "192.0.2.7",
  });
  const { items } = await site.expecting(200, "GET", "auth/logins", undefined, ada.headers);
  expect(items).toMatchObject([
    { user_agent: "A phone", address: "192.0.2.7", method: "password", is_current: false },
    { address: "127.0.0.1", is_current: true },
  ]);
  await site.expecting(404, "DELETE", `auth/logins/${items[0].id}`, undefined, eve.headers);
  await site.expecting(204, "DELETE", `auth/logins/${items[0].id}`, undefined, ada.headers);
  await site.expecting(401, "GET", "auth/me", undefined, bearer(phone));
  await site.expecting(401, "POST", "auth/refresh", { refresh_token: phone.refresh_token });
  await site.expecting(200, "GET", "auth/me", undefined, ada.headers);
});

test("a login that 0.1 has started still works, and is listed", async () => {
  const site = await serveSite();
  const { id } = await site.enrol("ada");
  const row = { id: "old", user: id, expires_at: new Date(Date.now() + 60_000).toISOString() };
  await stateOf(site.app).engine.inTransaction("default", (store) =>
    store.insert("_plinth_logins", row),
  );
  const options = { issuer: "plinth", audience: "plinth", expiresIn: 60 };
  const token = jwt.sign({ sub: id, sid: "old", jti: "1", type: "access" }, SECRET_KEY, options);
  const { items } = await site.expecting(
    200,
    "GET",
    "auth/logins",
    undefined,
    bearer({ access_token: token }),
  );
  expect(items.at(-1)).toMatchObject({ id: "old", started_at: null, is_current: true });
});
