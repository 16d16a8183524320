import { loadApp } from "@plinth/schema";
import { folder, OPERATOR_KEY } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { EMAIL, OPERATOR, PASSWORD, serveSite } from "../test/site.ts";

test("the password policy is the config's, and the settings list it with the ways in", async () => {
  const providers = { google: { client_id: "id", client_secret: "secret" } };
  const site = await serveSite({
    auth: { password: { min_length: 20, require: [] }, providers, passkeys: true },
  });
  expect((await site.register(EMAIL)).body.detail).toBe("A password needs at least 20 characters.");
  expect(
    (await site.register(EMAIL, {}, { password: "correct horse battery staple" })).status,
  ).toBe(201);
  const settings = await site.expecting(200, "GET", "auth/settings");
  expect(settings).toMatchObject({
    password: { min_length: 20, require: [] },
    passkeys: true,
    email_code: false,
  });
  expect(settings.providers).toEqual([{ name: "google", label: "Google" }]);

  const other = await serveSite({ auth: { password: { require: ["lower", "digit"] } } });
  expect((await other.register(EMAIL, {}, { password: "no digits here" })).body.detail).toBe(
    "A password needs at least 8 characters, with a lower-case letter and a digit.",
  );
});

test("a key works as a bearer token with no more than its own rights, and the config adds names for Bearer", async () => {
  const site = await serveSite({ auth: { schemes: ["Token"] } });
  const ada = await site.enrol("ada", { role: "developer", roles: ["reader"] });
  const { key } = await site.expecting(
    201,
    "POST",
    "auth/developer-keys",
    { scopes: ["notes:read"] },
    ada.headers,
  );
  const status = async (authorization, path = "/api/data/notes") =>
    (await site.call("GET", path, undefined, { authorization })).status;
  expect(await status(`Bearer ${key}`)).toBe(200);
  expect(await status(`Bearer ${key}`, "auth/logins")).toBe(403);
  expect(await status(`Bearer ${OPERATOR_KEY}`, "admin/users")).toBe(200);
  expect(await status(`token ${ada.tokens.access_token}`)).toBe(200);
  for (const wrong of [`Bearer ${key}x`, `Bearer ${OPERATOR_KEY.slice(0, -1)}x`, `Key ${key}`])
    expect(await status(wrong)).toBe(401);
});

test("cookies can be for another site, whose origin must still be listed", async () => {
  const cors = { origins: ["https://app.other.test"], credentials: true };
  const site = await serveSite({
    config: { cors },
    auth: { cookies: { same_site: "none", domain: "example.test" } },
  });
  const { email } = await site.enrol("ada");
  const login = (origin) =>
    site.call("POST", "auth/login", { email, password: PASSWORD, cookies: true }, { origin });
  const cookies = (await login("https://app.other.test")).headers.getSetCookie();
  expect(cookies).toEqual(
    Array(2).fill(expect.stringMatching(/Domain=example\.test;.*Secure; SameSite=None/)),
  );
  expect((await login("https://evil.test")).status).toBe(403);
});

test("the environment sets how long tokens last", async () => {
  vi.stubEnv("ACCESS_TOKEN_EXPIRE_MINUTES", "2");
  vi.stubEnv("REFRESH_TOKEN_EXPIRE_DAYS", "3");
  const { tokens } = await (await serveSite({ auth: { access_token_minutes: 9 } })).enrol("ada");
  const { iat, exp } = JSON.parse(Buffer.from(tokens.refresh_token.split(".")[1], "base64url"));
  expect([tokens.expires_in, exp - iat]).toEqual([120, 3 * 86_400]);
  vi.stubEnv("REFRESH_TOKEN_EXPIRE_DAYS", "1w");
  await expect(serveSite()).rejects.toThrow("REFRESH_TOKEN_EXPIRE_DAYS");
});

test("users:create makes end users with the holder's own roles, and nothing more", async () => {
  const site = await serveSite({ config: { roles: { desk: ["users:create"] } } });
  const [desk, other] = [
    await site.enrol("desk", { roles: ["desk", "reader"] }),
    await site.enrol("other", { roles: ["reader"] }),
  ];
  const create = async ({ headers }, more) =>
    (await site.call("POST", "admin/users", { email: EMAIL, password: PASSWORD, ...more }, headers))
      .status;
  expect([
    await create(other),
    await create(desk, { roles: ["boss"] }),
    await create(desk, { role: "developer" }),
  ]).toEqual([403, 403, 403]);
  expect(await create(desk, { roles: ["reader"], full_name: "Ada" })).toBe(201);
  await site.expecting(
    403,
    "PATCH",
    `admin/users/${other.id}`,
    { password: PASSWORD },
    desk.headers,
  );
});

test("a role that no file names is given, with a warning that suggests the nearest", async () => {
  const site = await serveSite();
  const warned = [
    expect.objectContaining({
      field: "roles",
      severity: "warning",
      message: expect.stringContaining("Did you mean `reader`?"),
    }),
  ];
  const ada = await site.enrol("ada", { roles: ["Reader"] });
  expect(ada).toMatchObject({ roles: ["Reader"], _warnings: warned });
  const change = async (roles) =>
    (await site.expecting(200, "PATCH", `admin/users/${ada.id}`, { roles }, OPERATOR)).user
      ._warnings;
  expect([await change(["reader"]), await change(["raeder"])]).toEqual([undefined, warned]);
  expect(
    (await site.expecting(201, "POST", "invitations", { roles: ["readers"] }, OPERATOR))._warnings,
  ).toEqual(warned);
});

const SSO = "issuer: https://sso.example.test, client_id: a, client_secret: hunter2";

test.each([
  ["providers: { sso: { client_id: a } }", "needs an `issuer`"],
  ["providers: { gogle: { client_id: a } }", "Did you mean `google`?"],
  ["providers: { google: { client_id: a } }", "needs a `client_secret`"],
  [
    "providers: { sso: { issuer: http://sso.example.test, client_id: a, client_secret: hunter2 } }",
    "an https URL",
  ],
  [`providers: { sso: { ${SSO}, colour: red } }`, "unknown key `colour`"],
  [`providers: { sso: { ${SSO}, roles: { A: a } } }`, "needs a `roles_claim`"],
  [`providers: { sso: { ${SSO}, roles_claim: g } }`, "gives no role"],
  [`providers: { sso: { ${SSO}, roles_claim: g, roles: { A: owner } } }`, "nobody can be given"],
  [`providers: { sso: { ${SSO}, roles_claim: g, roles: { A: boss } } }`, "holds admin:all"],
  ["issuers: [{ issuer: https://sso.example.test }]", "needs an `audience`"],
  [
    "issuers: [{ issuer: https://sso.example.test, audience: a, project: p }]",
    "only with `tenancy: true`",
  ],
  ["redirect_urls: ['https://*.example.test']", "a whole URL"],
  ["require_mfa: [owner]", "no account holds `owner`"],
  ["schemes: [Basic]", "other than `Basic`"],
  ["password: { min_length: 80 }", "from 1 to 72"],
])("the setting %s is reported at its line, without a secret", (setting, complaint) => {
  const dir = folder({
    "notes.object.yml": "fields: {}",
    "plinth.config.yml": `roles: { boss: [admin:all] }\nauth:\n  ${setting}`,
  });
  const { diagnostics } = loadApp({ dir });
  expect(diagnostics).toContainEqual(
    expect.objectContaining({ line: 3, message: expect.stringContaining(complaint) }),
  );
  expect(JSON.stringify(diagnostics)).not.toContain("hunter2");
});
