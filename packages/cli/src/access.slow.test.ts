import { statSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { folder, runCli, serveCli } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { PASSWORD, visitorOf } from "../../auth/test/site.ts";

const APP = {
  "plinth.config.yml": "auth: { bcrypt_cost: 4, verify_email: true }",
  "notes.object.yml":
    "fields: { by: { reference_to: users, default: $current_user.id } }\npermission_set: { allowCreate: [writer], allowRead: [writer] }",
  "vault.object.yml": "fields: {}",
};
const DEV = { DEVELOPMENT_AUTH_ENABLED: "true" };

test("user create makes an account that can sign in, with the password from a pipe", async () => {
  const dir = folder(APP);
  const create = (password, ...args) => {
    const run = runCli(["user", "create", dir, "--email", "op@example.test", ...args]);
    run.child.stdin.end(`${password}\n`);
    return run.ended;
  };
  expect(await create("weak")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("at least 8 characters"),
  });
  expect(await create(PASSWORD, "--role", "platform_operator", "--roles", "a,b")).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/^(warning: No file names the role `[ab]`.*\n){2}$/),
  });
  expect(await create(PASSWORD)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("exists"),
  });

  const { url, output } = await serveCli(["start", dir], { env: { SECRET_KEY: "" } });
  const call = visitorOf(url);
  const { access_token } = (
    await call("POST", "auth/login", { email: "op@example.test", password: PASSWORD })
  ).body;
  expect(
    (await call("GET", "auth/me", undefined, { authorization: `Bearer ${access_token}` })).body,
  ).toMatchObject({ roles: ["a", "b"], permissions: ["admin:all"] });
  expect(statSync(join(dir, ".plinth/secret.key")).mode & 0o777).toBe(0o600);
  expect(output.stdout).toMatch(/closed +vault: nothing is granted/);
  expect((await call("GET", "/api/data/vault")).body.error.message).not.toContain("allowRead");
  expect((await runCli(["events", "list", dir]).ended).stdout).toMatch(
    /auth\.logged_in.*\n.*auth\.user_created/,
  );
});

test("dev prints each mailed link, and its refusals name the key to add", async () => {
  const { url, output } = await serveCli(["dev", folder(APP)]);
  const call = visitorOf(url);
  await call("POST", "auth/register", { email: "a@example.test", password: PASSWORD });
  const [link] = await vi.waitUntil(() => /http\S+token=\S+/.exec(output.stdout));
  expect([link.startsWith(url), (await fetch(link)).status]).toEqual([true, 200]);
  expect((await call("GET", "/api/data/vault")).body.error.message).toContain(
    "add `public` to `permission_set.allowRead` in vault.object.yml",
  );
  expect((await call("GET", "/api/data/notes", undefined, { "x-dev-user-id": "u" })).status).toBe(
    401,
  );
});

test("the dev headers stand for anyone, from this machine only", async () => {
  const { url } = await serveCli(["start", folder(APP), "--db", "memory:"], { env: DEV });
  const call = visitorOf(url);
  const writer = { "x-dev-user-id": "u1", "x-dev-roles": "a, writer" };
  const made = await Promise.all([1, 2, 3].map(() => call("POST", "/api/data/notes", {}, writer)));
  expect(made.map(({ body }) => body.by)).toEqual(["u1", "u1", "u1"]);
  const status = async (path, headers) =>
    (await call("GET", `/api/data/${path}`, undefined, headers)).status;
  expect([
    await status("notes", { "x-dev-user-id": "u1" }),
    await status("vault", { ...writer, "x-dev-permissions": "vault:read" }),
  ]).toEqual([403, 200]);
  for (const more of [
    { origin: "https://other.example.test" },
    { origin: "null" },
    { "x-forwarded-for": "192.0.2.1" },
    { forwarded: "for=192.0.2.1" },
    { "x-dev-user-id": undefined },
  ])
    expect(await status("notes", { ...writer, ...more })).toBe(401);
  const rebound = await new Promise((resolve) =>
    request(
      `${url}/api/data/notes`,
      { headers: { ...writer, host: "other.example.test" } },
      resolve,
    ).end(),
  );
  expect(rebound.resume().statusCode).toBe(401);
});

test.each([
  [["--host", "0.0.0.0"], DEV, "cannot be used on 0.0.0.0"],
  [[], { ...DEV, NODE_ENV: "production" }, "NODE_ENV=production"],
  [[], { DEVELOPMENT_AUTH_ENABLED: "1" }, "must be true or false"],
  [[], { SECRET_KEY: "short" }, "SECRET_KEY must hold at least 32"],
  [[], { SECRET_KEY_PREVIOUS: "short" }, "SECRET_KEY_PREVIOUS must hold at least 32"],
])("start %j with %j is refused", async (args, env, message) => {
  const { code, stderr } = await runCli(
    ["start", folder(APP), "--port", "0", "--db", "memory:", ...args],
    { env },
  ).ended;
  expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
});
