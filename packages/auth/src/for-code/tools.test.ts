import { stateOf } from "@plinth/runtime/internal";
import { STORE_NAMES, STORES } from "@plinth/test-support";
import { expect, test } from "vitest";
import { addAuthenticator, codeFor } from "../../test/authenticator.ts";
import {
  bearer,
  EMAIL,
  OPERATOR,
  OTHER,
  PASSWORD,
  serveSite,
  serveTenants,
  verifying,
} from "../../test/site.ts";

const files = {
  "account.command.ts": `
import { defineCommand, ValidationError } from "plinth-runtime";
export default defineCommand({
  public: true,
  input: { type: "object" },
  async handler({ input, accounts, api }) {
    await api.system.create("notes", { title: "Tried" });
    const result = await accounts[input.method](...input.args);
    if (input.fails) throw new ValidationError("Not after all.");
    return { result: result ?? null };
  },
});`,
};

const through =
  (site, headers) =>
  (method, ...args) =>
    site.call("POST", "/api/operations/account", { method, args }, headers);

test.each(STORE_NAMES)(
  "a handler makes, changes, signs in and erases an account, inside its transaction, on %s",
  async (store) => {
    const site = await serveSite({ files, store: await STORES[store]() });
    const accounts = through(site);
    const { id } = (await accounts("create", { email: EMAIL, full_name: "Ada" })).body.result;
    const headers = bearer((await accounts("issueTokens", id)).body.result);
    const read = async () => (await site.call("GET", "/api/data/notes", undefined, headers)).status;

    await site.expecting(400, "POST", "/api/operations/account", {
      method: "update",
      args: [id, { roles: ["reader"] }],
      fails: true,
    });
    expect(await read()).toBe(403);
    expect(
      (await accounts("update", id, { roles: ["reader", "Reader"], phone: "555 0100" })).body
        .result,
    ).toMatchObject({ phone: "555 0100" });
    expect(site.logs.at(-1).message).toContain("Did you mean `reader`?");
    expect(await read()).toBe(200);

    await accounts("update", id, { password: PASSWORD, email: "new@example.test" });
    expect(await read()).toBe(401);
    expect(
      (await accounts("login", { email: "new@example.test", password: PASSWORD })).status,
    ).toBe(200);
    await accounts("update", id, { status: "deactivated" });
    expect((await accounts("issueTokens", id)).body.error.message).toBe("Account not activated");
    expect((await accounts("delete", id)).status).toBe(200);
    expect(JSON.stringify(await site.dump())).not.toContain("new@example.test");
  },
);

test("the app's code reaches only the end users of its project, and makes no other kind", async () => {
  const site = await serveTenants({ files });
  const { north, south } = site;
  const accounts = through(site, { "x-api-key": north.api_key });
  const stranger = await site.enrol("stranger", { project: south.project_id });
  for (const { id } of [
    stranger,
    north.user,
    await site.enrol("root", { role: "platform_operator" }),
  ])
    for (const call of [
      ["update", id, { roles: [] }],
      ["delete", id],
      ["issueTokens", id],
    ])
      expect((await accounts(...call)).status).toBe(404);
  expect((await accounts("login", { email: north.user.email, password: PASSWORD })).status).toBe(
    401,
  );

  const { user } = (await accounts("register", { email: EMAIL, password: PASSWORD })).body.result;
  expect(user).toMatchObject({ role: "end_user", project_id: north.project_id });
  for (const changes of [
    { role: "platform_operator" },
    { roles: ["owner"] },
    { project_id: south.project_id },
    { password_hash: "x" },
  ]) {
    expect((await accounts("update", user.id, changes)).status, JSON.stringify(changes)).toBeOneOf([
      400, 403,
    ]);
    expect((await accounts("create", { email: "b@example.test", ...changes })).status).toBeOneOf([
      400, 403,
    ]);
  }
  await expect(site.app.accounts.issueTokens(user.id)).rejects.toThrow("project");
  const inNorth = site.app.createContext({ project: north.project_id }).accounts;
  await site.expecting(
    200,
    "GET",
    "auth/me",
    undefined,
    bearer(await inNorth.issueTokens(user.id)),
  );
});

test.each(STORE_NAMES)(
  "a sign-up or login from code has the routes' limits and defences, though its handler is undone, on %s",
  async (store) => {
    const site = await serveSite({ files, ...verifying, store: await STORES[store]() });
    const accounts = through(site);
    expect((await accounts("register", { email: EMAIL, password: "weak" })).status).toBe(400);
    expect(
      (await accounts("register", { email: EMAIL, password: PASSWORD, roles: ["reader"] })).status,
    ).toBe(403);
    expect(
      (await accounts("register", { email: EMAIL, password: PASSWORD })).body.result.user.status,
    ).toBe("pending");
    expect((await accounts("register", { email: EMAIL, password: OTHER })).status).toBe(409);

    const ada = await site.enrol("ada");
    const statuses = [];
    for (let at = 0; at < 6; at++)
      statuses.push((await accounts("login", { email: ada.email, password: OTHER })).status);
    expect(statuses).toEqual([401, 401, 401, 401, 401, 429]);
    await stateOf(site.app).app.host.tasks.finish();
    const logged = async (name) =>
      (await site.expecting(200, "GET", `admin/events?name=auth.${name}`, undefined, OPERATOR))
        .items.length;
    expect([await logged("login_failed"), await logged("sign_up_contested")]).toEqual([5, 1]);

    const { secret } = await addAuthenticator(site, ada);
    const { mfa_token } = (await accounts("issueTokens", ada.id)).body.error.details;
    await site.expecting(200, "POST", "auth/login/mfa", { mfa_token, code: codeFor(secret, 1) });

    const closed = await serveSite({ files, auth: { signup: "closed" } });
    expect((await through(closed)("register", { email: EMAIL, password: PASSWORD })).status).toBe(
      403,
    );
  },
);
