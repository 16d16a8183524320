import { stateOf } from "@plinth/runtime/internal";
import { folder, SECRET_KEY, STORE_NAMES, STORES } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { runCommand } from "../../../cli/test/command.ts";
import { addAuthenticator, addPasskey, codeFor } from "../../test/authenticator.ts";
import { serveWithProvider, startStandIn } from "../../test/providers.ts";
import { bearer, OPERATOR, OTHER, PASSWORD, serveSite, sorted, travel } from "../../test/site.ts";

const challengeOf = async (reply) => (await reply).body.error.details;

function finish(site, { mfa_token }, code, headers) {
  return site.call("POST", "auth/login/mfa", { mfa_token, code }, headers);
}

async function signIn(site, { email }, code) {
  return finish(site, await challengeOf(site.tryLogin(email)), code);
}

test.each(STORE_NAMES)(
  "a login asks for the second factor, and each code and token works once, on %s",
  async (store) => {
    const site = await serveSite({
      store: await STORES[store](),
      config: { limits: { failed_logins: 20 } },
    });
    const ada = await site.enrol("ada");
    const elsewhere = bearer(await site.login(ada.email));
    await site.expecting(400, "POST", "auth/mfa/totp", { password: OTHER }, ada.headers);
    const { uri } = await site.expecting(
      200,
      "POST",
      "auth/mfa/totp",
      { password: PASSWORD },
      ada.headers,
    );
    expect(uri).toMatch(/^otpauth:\/\/totp\/.+ada%40example\.test\?/);
    await site.expecting(400, "POST", "auth/mfa/totp/confirm", { code: "12345" }, ada.headers);
    await site.login(ada.email);

    const { secret, recoveryCodes } = await addAuthenticator(site, ada);
    await site.expecting(401, "GET", "auth/me", undefined, elsewhere);
    const challenge = await challengeOf(site.tryLogin(ada.email));
    expect(challenge).toEqual({ reason: "MFA_REQUIRED", mfa_token: expect.any(String) });
    await site.expecting(
      401,
      "GET",
      "auth/me",
      undefined,
      bearer({ access_token: challenge.mfa_token }),
    );
    expect((await finish(site, challenge, codeFor(secret, -1))).status).toBe(401);
    expect((await finish(site, challenge, codeFor(secret, 3))).status).toBe(401);

    const next = codeFor(secret, 1);
    expect(sorted(await Promise.all([signIn(site, ada, next), signIn(site, ada, next)]))).toEqual([
      200, 401,
    ]);
    expect((await finish(site, challenge, recoveryCodes[0].toUpperCase())).status).toBe(200);
    expect((await finish(site, challenge, recoveryCodes[1])).status).toBe(401);
    expect((await signIn(site, ada, recoveryCodes[0])).status).toBe(401);
    expect(await site.expecting(200, "GET", "auth/mfa", undefined, ada.headers)).toEqual({
      password: true,
      totp: true,
      required: false,
      recovery_codes: 9,
    });

    const stored = JSON.stringify([await site.dump(), site.logs]);
    for (const each of [secret, recoveryCodes[1], challenge.mfa_token])
      expect(stored).not.toContain(each);
    await site.expecting(204, "DELETE", "auth/mfa/totp", { password: PASSWORD }, ada.headers);
    await site.login(ada.email);
  },
);

test("no way in goes around a second factor", async () => {
  const outside = await startStandIn();
  const auth = {
    email_code: true,
    passkeys: true,
    issuers: [{ issuer: outside.issuer, audience: "plinth" }],
  };
  const site = await serveWithProvider({ auth });
  const { email, id } = await site.enrol("ada");
  await site.proveAddress(email);
  const ada = { headers: bearer(await site.login(email)) };
  const passkey = await addPasskey(site, ada);
  const { recoveryCodes } = await addAuthenticator(site, ada);

  const ways = {
    password: () => site.tryLogin(email),
    "a reset": () => site.proveAddress(email).then(() => site.tryLogin(email)),
    "a mailed code": async () =>
      site.call("POST", "auth/login", { email, code: await site.loginCode(email) }),
    "a provider": async () => site.exchange(await site.visit()),
    "a passkey": () => passkey.signIn(),
    "an outside token": async () =>
      site.call("GET", "auth/me", undefined, bearer({ access_token: await outside.accessToken() })),
    "the app's code": () =>
      site.app.accounts.issueTokens(id).catch((error) => ({ body: { error } })),
  };
  for (const [name, way] of Object.entries(ways)) {
    const challenge = await challengeOf(way());
    expect(challenge.reason, name).toBe("MFA_REQUIRED");
    expect((await finish(site, challenge, recoveryCodes.pop())).status, name).toBe(200);
  }

  const waiting = await challengeOf(ways.password());
  await site.expecting(200, "POST", `admin/users/${id}/deactivate`, {}, OPERATOR);
  expect((await finish(site, waiting, recoveryCodes[0])).status).toBe(400);
  for (const name of ["password", "a passkey", "an outside token", "the app's code"])
    expect((await challengeOf(ways[name]())).mfa_token, name).toBeUndefined();
});

test("guesses at a second factor are limited as a whole, until a new password ends the waiting logins", async () => {
  const site = await serveSite({ config: { trust_proxy: true } });
  const ada = await site.enrol("ada");
  const { secret } = await addAuthenticator(site, ada);
  const statuses = [];
  for (let at = 0; at < 6; at++) {
    const challenge = await challengeOf(site.tryLogin(ada.email));
    statuses.push(
      (await finish(site, challenge, "wrong", { "x-forwarded-for": `192.0.2.${at}` })).status,
    );
  }
  expect(statuses).toEqual([401, 401, 401, 401, 401, 429]);

  await site.proveAddress(ada.email);
  const [old, late] = [await challengeOf(site.tryLogin(ada.email)), codeFor(secret, 1)];
  await site.proveAddress(ada.email);
  expect((await finish(site, old, late)).status).toBe(401);
  const slow = await challengeOf(site.tryLogin(ada.email));
  travel(301);
  expect((await finish(site, slow, codeFor(secret))).status).toBe(401);
  expect((await signIn(site, ada, codeFor(secret))).status).toBe(200);
});

test("a role that must have a second factor can only enrol without one, also by its keys", async () => {
  const site = await serveSite({ auth: { require_mfa: ["reader", "platform_operator"] } });
  const [ada, root] = [
    await site.enrol("ada", { role: "developer" }),
    await site.enrol("root", { role: "platform_operator" }),
  ];
  const { key } = await site.expecting(201, "POST", "auth/developer-keys", {}, ada.headers);
  await site.expecting(200, "PATCH", `admin/users/${ada.id}`, { roles: ["reader"] }, OPERATOR);
  const read = (headers) => site.call("GET", "/api/data/notes", undefined, headers);
  for (const headers of [ada.headers, root.headers, { "x-developer-key": key }])
    expect((await challengeOf(read(headers))).reason).toBe("MFA_ENROLMENT_REQUIRED");
  await site.expecting(
    403,
    "POST",
    "auth/change-password",
    { current_password: PASSWORD, new_password: OTHER },
    ada.headers,
  );
  await site.expecting(200, "GET", "auth/me", undefined, ada.headers);

  await addAuthenticator(site, ada);
  expect(sorted([await read(ada.headers), await read({ "x-developer-key": key })])).toEqual([
    200, 200,
  ]);
  const reads = vi.spyOn(stateOf(site.app).engine.driver("default"), "read");
  await site.expecting(200, "GET", "/api/metadata", undefined, ada.headers);
  expect(reads).not.toHaveBeenCalled();
  await site.expecting(409, "DELETE", "auth/mfa/totp", { password: PASSWORD }, ada.headers);

  await site.expecting(403, "DELETE", `admin/users/${root.id}/mfa`, undefined, ada.headers);
  expect(
    await site.expecting(200, "DELETE", `admin/users/${ada.id}/mfa`, undefined, OPERATOR),
  ).toEqual({ removed: true });
  expect((await read(ada.headers)).status).toBe(401);
  expect((await read(bearer(await site.login(ada.email)))).status).toBe(403);
});

test("a secret follows a new key, and without its key the recovery codes and the CLI still work", async () => {
  const store = `sqlite:${folder()}/data.db`;
  let site = await serveSite({ store });
  const ada = await site.enrol("ada");
  const { secret, recoveryCodes } = await addAuthenticator(site, ada);
  async function restart(secretKey, previous = "") {
    await site.app.close();
    vi.stubEnv("SECRET_KEY_PREVIOUS", previous);
    site = await serveSite({ store, secretKey });
    await stateOf(site.app).app.host.tasks.finish();
    return site.logs.map(({ message }) => message).join();
  }
  const newKey = `${SECRET_KEY}, and more`;
  expect(await restart(newKey, SECRET_KEY)).toBe("");
  expect(await restart(newKey)).toBe("");
  expect((await signIn(site, ada, codeFor(secret, 1))).status).toBe(200);

  expect(await restart(SECRET_KEY)).toContain("another SECRET_KEY");
  travel(90);
  expect((await signIn(site, ada, codeFor(secret))).status).toBe(401);
  expect((await signIn(site, ada, recoveryCodes[0])).status).toBe(200);
  await site.app.close();
  const { stdout } = await runCommand([
    "user",
    "reset-mfa",
    site.dir,
    "--email",
    ada.email,
    "--db",
    store,
  ]);
  expect(stdout).toContain("no longer has a second factor");
  await restart(SECRET_KEY);
  await site.login(ada.email);
});
