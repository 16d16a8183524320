import { STORE_NAMES, STORES } from "@plinth/test-support";
import { SignJWT, UnsecuredJWT } from "jose";
import { expect, test } from "vitest";
import { FRONT_END, newKey, serveWithProvider } from "../../test/providers.ts";
import { OPERATOR, PASSWORD, secretIn, sorted, travel, verifying } from "../../test/site.ts";

const ADA = "ada@example.test";

/** All that is stored, but for the log. */
async function accountsIn(site) {
  const { _plinth_events: _, ...rest } = await site.dump();
  return rest;
}

test.each(STORE_NAMES)(
  "a provider's sign-in makes one account, and finds it again by its subject, on %s",
  async (store) => {
    const site = await serveWithProvider({ store: await STORES[store]() });
    const { start } = await site.setOut();
    expect(site.outcomeOf(start)).toMatchObject({
      code_challenge_method: "S256",
      nonce: expect.any(String),
    });
    expect(start.headers.get("set-cookie")).toMatch(
      /Path=\/api\/v1\/auth\/oauth\/company; HttpOnly; SameSite=Lax$/,
    );

    const [first, second] = await Promise.all([site.signIn(), site.signIn()]);
    expect(first).toMatchObject({
      id: second.id,
      email: ADA,
      full_name: "Ada Quill",
      role: "end_user",
    });
    site.provider.person.email = "moved@example.test";
    expect(await site.signIn()).toMatchObject({ id: first.id, email: ADA });

    const outcome = await site.visit({ state: "of the page" });
    expect(outcome).toEqual({ code: expect.any(String), state: "of the page" });
    expect(sorted(await Promise.all([site.exchange(outcome), site.exchange(outcome)]))).toEqual([
      200, 401,
    ]);
    const late = await site.visit();
    travel(61);
    expect((await site.exchange(late)).status).toBe(401);
    expect(JSON.stringify([await site.dump(), site.logs])).not.toMatch(
      /token-of-the-provider|a secret with/,
    );
  },
);

test("an ID token with a wrong nonce, audience, issuer, time, key or algorithm is refused, and nothing is stored", async () => {
  const site = await serveWithProvider();
  const [before, { sign }, stranger] = [await accountsIn(site), site.provider, await newKey()];
  const lies = [
    { forge: { nonce: "another" } },
    { forge: { aud: "another" } },
    { forge: { iss: "https://another.example.test" } },
    { forge: { exp: 1_000 } },
    { forge: { sub: "" } },
    { sign: (claims) => sign(claims, { ...stranger, kid: site.provider.keys[0].kid }) },
    { sign: (claims) => new UnsecuredJWT(claims).encode() },
    {
      sign: (claims) =>
        new SignJWT(claims)
          .setProtectedHeader({ alg: "HS256" })
          .sign(Buffer.from("a secret with spaces")),
    },
  ];
  for (const lie of lies) {
    Object.assign(site.provider, { forge: {}, sign }, lie);
    expect((await site.visit()).error, JSON.stringify(lie)).toBe("provider_error");
  }
  expect(await accountsIn(site)).toEqual(before);
  expect(site.logs.filter(({ provider }) => provider === "company")).toHaveLength(lies.length);
  expect(JSON.stringify(site.logs)).not.toMatch(/eyJ|token-of-the-provider/);
});

test("a provider's answer counts only in the browser that asked for it, at that provider, and once", async () => {
  const site = await serveWithProvider();
  const [mine, theirs] = [await site.setOut(), await site.setOut()];
  const errorAt = async (url, cookie) => site.outcomeOf(await site.go(url, cookie)).error;
  expect((await site.go(theirs.callback)).status).toBe(400);
  expect((await site.go(mine.callback.replace("company", "github"), mine.cookie)).status).toBe(400);
  expect(await errorAt(theirs.callback, mine.cookie)).toBe("invalid_state");
  expect(
    await errorAt(mine.callback.replace(/code=[\w-]+/, "error=access_denied"), mine.cookie),
  ).toBe("access_denied");
  expect((await site.dump()).system_users).toEqual([]);

  expect(await errorAt(mine.callback, mine.cookie)).toBeUndefined();
  expect(await errorAt(mine.callback, mine.cookie)).toBe("invalid_state");
  travel(601);
  expect((await site.go(theirs.callback, theirs.cookie)).status).toBe(400);
});

test("a browser is sent back only to the console or to a listed URL", async () => {
  const site = await serveWithProvider({ config: { public_url: "https://api.example.test/crm" } });
  const start = (to) =>
    site.go(`${site.url}/api/v1/auth/oauth/company?${new URLSearchParams({ redirect_to: to })}`);
  for (const to of [
    `${FRONT_END}/more`,
    `${FRONT_END}?next=https://evil.test`,
    "https://app.example.test.evil.test/signed-in",
    "https://api.example.test/crm/console/../api/files/1",
    "https://api.example.test/crm/consoles",
    "https://api.example.test@evil.test/crm/console/",
    "//evil.test",
    "javascript:alert(1)",
  ])
    expect((await start(to)).status, to).toBe(400);

  const started = await start("https://api.example.test/crm/console/account");
  expect(site.outcomeOf(started).redirect_uri).toBe(
    "https://api.example.test/crm/api/v1/auth/oauth/company/callback",
  );
  expect(started.headers.get("set-cookie")).toMatch(/Path=\/crm\/api.*Secure/);
});

test("an identity joins an account by address only if both sides have proved it, and never an operator's", async () => {
  const site = await serveWithProvider({ config: { roles: { boss: ["admin:all"] } } });
  const as = (name, more) =>
    Object.assign(
      site.provider.person,
      { sub: name, email: `${name}@example.test`, email_verified: true },
      more,
    );
  const ada = await site.enrol("ada");
  expect((await site.visit()).error).toBe("account_exists");
  await site.proveAddress(ADA);
  as("ada", { email_verified: false });
  expect((await site.visit()).error).toBe("account_exists");
  as("ada");
  expect((await site.signIn()).id).toBe(ada.id);

  for (const [name, details] of Object.entries({
    root: { role: "platform_operator" },
    boss: { roles: ["boss"] },
  })) {
    await site.proveAddress((await site.enrol(name, details)).email);
    as(name);
    expect((await site.visit()).error).toBe("account_exists");
  }
  await site.expecting(200, "POST", `admin/users/${ada.id}/deactivate`, {}, OPERATOR);
  as("ada");
  expect(await site.visit()).toMatchObject({
    error: "refused",
    error_description: "Account not activated",
  });
});

test("whoever signed up with an address that they never proved keeps no way in once its owner comes", async () => {
  const site = await serveWithProvider(verifying);
  const { user } = (await site.register(ADA)).body;
  expect(await site.signIn()).toMatchObject({ id: user.id, status: "active" });
  expect((await site.tryLogin(ADA)).status).toBe(401);

  const squatter = { sub: "2", email: "bob@example.test", email_verified: false };
  site.provider.person = squatter;
  expect((await site.visit()).error).toBe("verification_required");
  await site.proveAddress(squatter.email);
  expect((await site.visit()).error).toBe("account_exists");

  site.provider.person = { sub: "3", email: "cy@example.test" };
  await site.visit();
  await site.expecting(200, "POST", "auth/verify-email", {
    token: secretIn(await site.mailTo("cy@example.test")),
  });
  expect((await site.signIn()).email).toBe("cy@example.test");
});

test("with sign-up closed, a provider lets in only those who are known or invited", async () => {
  const site = await serveWithProvider({ auth: { signup: "closed" } });
  expect((await site.visit()).error).toBe("signup_closed");
  const invite = async (body) =>
    (await site.expecting(201, "POST", "invitations", body, OPERATOR)).code;
  const wrong = [await invite({ email: "bob@example.test" }), "inv_wrong"];
  for (const invitation of wrong)
    expect((await site.visit({ invitation })).error_description).toBe("Invalid invitation code");
  expect((await site.signIn({ invitation: await invite({ roles: ["reader"] }) })).roles).toEqual([
    "reader",
  ]);
  expect((await site.signIn({ invitation: await invite({ roles: ["more"] }) })).roles).toEqual([
    "reader",
    "more",
  ]);
});

test("a claim gives and takes only the roles that the config maps", async () => {
  const company = {
    roles_claim: "realm.groups",
    roles: { Finance: "finance", Staff: ["reader", "staff"] },
  };
  const site = await serveWithProvider({ company });
  const signInWith = (...groups) => {
    site.provider.person.realm = { groups };
    return site.signIn();
  };
  const { id, roles } = await signInWith("Finance", "owner", "admin", "reader");
  expect(roles).toEqual(["finance"]);
  await site.expecting(
    200,
    "PATCH",
    `admin/users/${id}`,
    { roles: ["finance", "reader"] },
    OPERATOR,
  );
  expect((await signInWith("Staff")).roles).toEqual(["reader", "staff"]);
  expect((await signInWith()).roles).toEqual(["reader"]);
});

test("with tenancy, a provider's sign-up needs the project's key, and its account stays in that project", async () => {
  const site = await serveWithProvider({ tenancy: true });
  const { north, south } = site;
  for (const query of [{}, { project: north.project_id }, { api_key: "ak_wrong" }])
    expect((await site.visit(query)).error).toBe("refused");
  const [inNorth, inSouth] = [
    await site.signIn({ api_key: north.api_key }),
    await site.signIn({ api_key: south.api_key }),
  ];
  expect([inNorth.project_id, inSouth.project_id]).toEqual([north.project_id, south.project_id]);
  expect((await site.signIn({ project: "first-project" })).id).toBe(inNorth.id);
  const outcome = await site.visit({ api_key: north.api_key });
  expect((await site.exchange(outcome, { "x-api-key": south.api_key })).status).toBe(403);
});

test("GitHub is asked for the user and their primary address", async () => {
  const site = await serveWithProvider();
  const { email, headers } = await site.signIn({}, "github");
  expect(email).toBe(ADA);
  expect(
    (await site.expecting(200, "GET", "auth/identities", undefined, headers)).items,
  ).toMatchObject([{ provider: "github", subject: "1", email: ADA }]);
});

test("a provider that is away gives an error, and is asked again the next time", async () => {
  const site = await serveWithProvider();
  site.provider.isDown = true;
  expect((await site.visit()).error).toBe("provider_error");
  site.provider.isDown = false;
  expect((await site.signIn()).email).toBe(ADA);
});

test("a user links an identity only for themselves, and cannot unlink their last way in", async () => {
  const site = await serveWithProvider({
    company: { roles_claim: "name", roles: { "Ada Quill": "reader" } },
  });
  const [bob, eve] = [await site.enrol("bob"), await site.enrol("eve")];
  const start = (user, password = PASSWORD) =>
    site.call("POST", "auth/identities", { provider: "company", password }, user.headers);
  const confirm = (user, outcome) =>
    site.call("POST", "auth/identities/confirm", outcome, user.headers);
  expect((await start(bob, "Wrong-horse-1")).status).toBe(400);

  const outcome = await site.visit((await start(bob)).body);
  expect((await confirm(eve, outcome)).status).toBe(400);
  expect((await site.exchange({ code: outcome.link_code })).status).toBe(401);
  const { id } = (await confirm(bob, outcome)).body;
  expect((await confirm(bob, outcome)).status).toBe(400);
  expect((await confirm(eve, await site.visit((await start(eve)).body))).status).toBe(409);
  expect(await site.signIn()).toMatchObject({ id: bob.id, roles: ["reader"] });

  await site.expecting(404, "DELETE", `auth/identities/${id}`, undefined, eve.headers);
  await site.expecting(204, "DELETE", `auth/identities/${id}`, undefined, bob.headers);
  expect((await site.expecting(200, "GET", "auth/me", undefined, bob.headers)).roles).toEqual([]);

  const ada = await site.signIn();
  await site.expecting(409, "DELETE", `auth/identities/${id}`, undefined, ada.headers);
  travel(301);
  const setPassword = ({ headers }) =>
    site.call("POST", "auth/change-password", { new_password: PASSWORD }, headers);
  expect((await setPassword(ada)).body.error.details.reason).toBe("RECENT_SIGN_IN_REQUIRED");
  const again = await site.signIn();
  expect((await setPassword(again)).status).toBe(200);
  await site.expecting(204, "DELETE", `auth/identities/${id}`, undefined, again.headers);
});

test("the URL that starts a link works once", async () => {
  const site = await serveWithProvider();
  const { headers } = await site.enrol("bob");
  const request = { provider: "company", password: PASSWORD };
  const link = await site.expecting(200, "POST", "auth/identities", request, headers);
  expect(await site.visit(link)).toHaveProperty("link_code");
  expect((await site.visit(link)).error).toBe("refused");
});

test("an owner signs in by a linked provider with their own project named, and with no other", async () => {
  const site = await serveWithProvider({ tenancy: true });
  const { north, south } = site;
  const request = { provider: "company", password: PASSWORD };
  const link = await site.expecting(200, "POST", "auth/identities", request, north.alone);
  await site.expecting(201, "POST", "auth/identities/confirm", await site.visit(link), north.alone);

  const own = { project: north.project_id };
  const reply = await site.exchange(await site.visit(own), { "x-project-id": north.project_id });
  expect(reply.status).toBe(200);
  expect((await site.signIn(own)).id).toBe(north.user.id);
  expect((await site.visit({ project: south.project_id })).error).toBe("refused");
  const endUser = await site.signIn({ api_key: north.api_key });
  expect(endUser.project_id).toBe(north.project_id);
  expect((await site.signIn(own)).id).toBe(endUser.id);
});

test("a path among the redirect URLs is a page of this server, and a provider with an empty id is off", async () => {
  const site = await serveWithProvider({ auth: { redirect_urls: ["/signed-in"] } });
  const statusFor = async (redirect_to) =>
    (await site.go(`${site.url}/api/v1/auth/oauth/company?${new URLSearchParams({ redirect_to })}`))
      .status;
  expect(await statusFor(`${site.url}/signed-in`)).toBeLessThan(400);
  for (const url of [FRONT_END, `${site.url}/other`]) expect(await statusFor(url)).toBe(400);

  const off = await serveWithProvider({ company: { client_id: null } });
  expect((await off.expecting(200, "GET", "auth/settings")).providers).toMatchObject([
    { name: "github" },
  ]);
});
