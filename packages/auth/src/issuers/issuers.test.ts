import { stateOf } from "@plinth/runtime/internal";
import { STORE_NAMES, STORES } from "@plinth/test-support";
import { SignJWT, UnsecuredJWT } from "jose";
import { expect, test, vi } from "vitest";
import { addAuthenticator } from "../../test/authenticator.ts";
import { newKey, startStandIn } from "../../test/providers.ts";
import { bearer, OPERATOR, PASSWORD, serveSite, serveTenants, travel } from "../../test/site.ts";

async function serveWithIssuer({ issuer: more, auth, serve = serveSite, ...options } = {}) {
  const provider = await startStandIn();
  const issuers = [{ issuer: provider.issuer, audience: "plinth", ...more }];
  const site = await serve({ ...options, auth: { issuers, ...auth } });
  const me = async (token) =>
    site.call("GET", "auth/me", undefined, { authorization: `Bearer ${await token}` });
  return { ...site, provider, me };
}

test.each(STORE_NAMES)(
  "an issuer's new subject becomes one end user, with the roles of each token, on %s",
  async (store) => {
    const issuer = { roles_claim: "https://example.test/roles", roles: { Readers: "reader" } };
    const { provider, me } = await serveWithIssuer({ issuer, store: await STORES[store]() });
    const [plain, reader] = await Promise.all([
      me(provider.accessToken()),
      me(provider.accessToken({ "https://example.test/roles": ["Readers", "owner"] })),
    ]);
    expect(plain.body).toMatchObject({ email: "ada@example.test", role: "end_user", roles: [] });
    expect(reader.body).toMatchObject({ id: plain.body.id, roles: ["reader"] });
    expect((await me(provider.accessToken({ sub: "2", email: undefined }))).body.email).toMatch(
      /\.invalid$/,
    );
  },
);

test("checking an outside token reads and fetches nothing in the usual case", async () => {
  const { app, provider, call } = await serveWithIssuer({ auth: { require_mfa: ["admin"] } });
  const headers = { authorization: `Bearer ${await provider.accessToken()}` };
  const ask = async () =>
    expect((await call("GET", "/api/metadata", undefined, headers)).status).toBe(200);
  await ask();
  await ask();
  const read = vi.spyOn(stateOf(app).engine.driver("default"), "read");
  await ask();
  expect(read).not.toHaveBeenCalled();
  expect(provider.fetched).toEqual(["/.well-known/openid-configuration", "/keys"]);
});

test("an outside token with a wrong issuer, audience, time, key or algorithm is refused, and makes no user", async () => {
  const { provider, me, dump } = await serveWithIssuer();
  const [{ kid, jwk }] = provider.keys;
  for (const token of [
    provider.accessToken({ iss: "https://another.example.test" }),
    provider.accessToken({ aud: "another" }),
    provider.accessToken({ aud: undefined }),
    provider.accessToken({ exp: undefined }),
    provider.accessToken({ exp: 1_000 }),
    provider.accessToken({ nbf: Date.now() }),
    provider.accessToken({ sub: "a\0b" }),
    provider.accessToken({}, { ...(await newKey()), kid }),
    new UnsecuredJWT(provider.claims()).encode(),
    new SignJWT(provider.claims())
      .setProtectedHeader({ kid, alg: "HS256" })
      .sign(Buffer.from(jwk.n)),
    "no token",
  ])
    expect((await me(token)).status).toBe(401);
  expect((await dump()).system_users).toEqual([]);
});

test("an issuer's keys may rotate, and while they cannot be fetched the answer is 503", async () => {
  const { provider, me } = await serveWithIssuer();
  const old = await provider.accessToken({ exp: Math.floor(Date.now() / 1000) + 60 });
  expect((await me(old)).status).toBe(200);
  provider.keys = [await newKey()];
  provider.isDown = true;
  expect((await me(provider.accessToken())).status).toBe(503);
  provider.isDown = false;
  expect((await me(provider.accessToken())).status).toBe(200);
  travel(61);
  expect((await me(old)).body.error.details.reason).toBe("TOKEN_EXPIRED");
});

test("an outside token heeds deactivation, erasure and closed sign-up, and can be linked to an account", async () => {
  const site = await serveWithIssuer();
  const { provider, me } = site;
  const token = await provider.accessToken();
  const { id } = (await me(token)).body;
  await site.expecting(200, "POST", `admin/users/${id}/deactivate`, {}, OPERATOR);
  expect((await me(token)).status).toBe(401);
  await site.expecting(204, "DELETE", `admin/users/${id}`, undefined, OPERATOR);
  expect((await me(token)).status).toBe(401);

  const ada = await site.enrol("ada");
  travel(2);
  const later = await provider.accessToken();
  expect((await me(later)).status).toBe(409);
  await site.expecting(
    201,
    "POST",
    "auth/identities/token",
    { token: later, password: PASSWORD },
    ada.headers,
  );
  expect((await me(later)).body.id).toBe(ada.id);

  const closed = await serveWithIssuer({ auth: { signup: "closed" } });
  expect((await closed.me(closed.provider.accessToken())).status).toBe(403);
});

test("with tenancy, an issuer's users are in the project that the config names", async () => {
  const site = await serveWithIssuer({ serve: serveTenants, issuer: { project: "first-project" } });
  const token = await site.provider.accessToken();
  expect((await site.me(token)).body).toMatchObject({
    role: "end_user",
    project_id: site.north.project_id,
  });
  const elsewhere = { authorization: `Bearer ${token}`, "x-project-id": site.south.project_id };
  await site.expecting(403, "GET", "auth/me", undefined, elsewhere);
});

test.each(STORE_NAMES)(
  "an outside token's roles pass through a second factor to that login, for as long as one refresh token lasts, on %s",
  async (store) => {
    const site = await serveWithIssuer({
      issuer: { roles_claim: "groups", roles: { Admins: "admin" } },
      auth: { require_mfa: ["admin"] },
      store: await STORES[store](),
    });
    const token = await site.provider.accessToken({ groups: ["Admins"] });
    const headers = bearer({ access_token: token });
    const { recoveryCodes } = await addAuthenticator(site, { headers }, {});
    async function signIn(outsideToken) {
      const { mfa_token } = (await site.me(outsideToken)).body.error.details;
      return site.expecting(200, "POST", "auth/login/mfa", {
        mfa_token,
        code: recoveryCodes.pop(),
      });
    }
    const rolesBy = async ({ access_token }) => (await site.me(access_token)).body.roles;
    const refresh = ({ refresh_token }) => site.call("POST", "auth/refresh", { refresh_token });

    const [admin, plain] = [await signIn(token), await signIn(site.provider.accessToken())];
    expect([await rolesBy(admin), await rolesBy(plain)]).toEqual([["admin"], []]);
    await site.expecting(409, "DELETE", "auth/mfa/totp", {}, bearer(admin));

    travel(4 * 86_400);
    const later = [(await refresh(admin)).body, (await refresh(plain)).body];
    expect(await rolesBy(later[0])).toEqual(["admin"]);
    travel(4 * 86_400);
    expect([(await refresh(later[0])).status, (await refresh(later[1])).status]).toEqual([
      401, 200,
    ]);
  },
);
