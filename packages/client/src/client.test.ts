import { readFileSync } from "node:fs";
import { built, OPERATOR_KEY } from "@plinth/test-support";
import { expect, test } from "vitest";
import { PASSWORD, secretIn, serveSite, travel } from "../../auth/test/site.ts";
import { serveCrm } from "../../server/test/serve.ts";
import {
  ApiError,
  ConflictError,
  createClient,
  ForbiddenError,
  NetworkError,
  NotFoundError,
  UnauthorizedError,
  ValidationError,
} from "./index.ts";

const LOGIN = { email: "a@example.test", password: PASSWORD };

test("each method of the client gives what the library's does", async () => {
  const [served, twin] = [
    await serveCrm({ config: { limits: { page_size: 2 } } }),
    await serveCrm(),
  ];
  const pair = [
    createClient({ url: `${served.url}/`, operatorKey: OPERATOR_KEY }),
    twin.app.createContext({ isSystem: true }),
  ];
  const id = "a/b ?é";
  const calls = [
    ["create", { id, name: "New" }],
    [
      "createMany",
      [
        { id: "x", name: "X" },
        { id: "y", name: "Y" },
      ],
    ],
    ["find", { sort: "-name", skip: 1, fields: ["name"] }],
    ["find", { limit: 3, expand: ["parent"] }],
    ["page", { limit: 1, filters: { industry: "logistics" } }],
    ["findOne", "harbour", { fields: ["name"], expand: { contacts: { limit: 1 } } }],
    ["findOne", { filters: { name: "X" } }],
    ...["none", "query", "trash", "..", ""].map((each) => ["findOne", each]),
    ["count", { filters: ["employees", ">", 50] }],
    ["distinct", "industry"],
    ["aggregate", { groupBy: ["industry"], aggregate: [{ func: "count" }] }],
    ["update", id, { employees: 1 }, { version: 1 }],
    ["update", id, {}, { version: 1 }],
    ["update", "none", {}],
    ["upsert", { on: ["name"], data: { name: "X", employees: 2 } }],
    ["updateMany", {}, { website: null }, { all: true }],
    ["deleteMany", { name: "Y", id: undefined }],
    ["deleteMany", { name: "Y" }],
    ["delete", id],
    ["delete", id],
    ["trash"],
    ["restore", id],
    ["restore", id],
    ["history", id, { limit: 2 }],
    ["transitions", id],
    ["purge", "y"],
  ];
  for (const [method, ...args] of calls) {
    const answers = [];
    for (const each of pair)
      answers.push(
        await each
          .object("accounts")
          [method](...args)
          .catch(({ code }) => code),
      );
    const [remote, local] = answers.map((answer) =>
      JSON.stringify(answer).replace(/\d{4}-[\d-]+T[\d:.]+Z|[\da-f]{8}-[\da-f-]{27}/g, "*"),
    );
    expect(remote, JSON.stringify([method, ...args])).toBe(local);
  }
  const names = [];
  for await (const { name } of pair[0].object("accounts").iterate({ sort: "name" }))
    names.push(name);
  expect(names).toEqual(
    (await pair[1].object("accounts").find({ sort: "name" })).map(({ name }) => name),
  );
  const steps = [
    { op: "create", object: "accounts", args: { name: "B" } },
    { op: "findOne", object: "accounts", args: { $ref: "0.id" } },
  ];
  const [first, again] = [
    await pair[0].batch(steps, { idempotencyKey: "k" }),
    await pair[0].batch(steps, { idempotencyKey: "k" }),
  ];
  expect([first[1].name, again]).toEqual(["B", first]);
});

test("the client's errors have a class, and nothing is sent that JSON would change", async () => {
  const { url } = await serveCrm();
  const api = createClient({ url, operatorKey: OPERATOR_KEY, locale: "zh-CN" });
  const accounts = api.object("accounts");
  const error = await accounts.create({}).catch((each) => each);
  expect([error instanceof ValidationError, Object.keys(error.fields), error.message]).toEqual([
    true,
    ["name"],
    expect.stringMatching(/必填/),
  ]);
  await expect(accounts.create({ id: "harbour", name: "N" })).rejects.toBeInstanceOf(ConflictError);
  await expect(api.object("acounts").findOne("harbour")).rejects.toBeInstanceOf(NotFoundError);
  await expect(createClient({ url }).metadata.list()).rejects.toBeInstanceOf(UnauthorizedError);
  for (const employees of [Number.NaN, new Date("never")])
    await expect(accounts.update("harbour", { employees })).rejects.toThrow("cannot be sent");
  expect(() => createClient({ url, apikey: "" })).toThrow("no option `apikey`");

  const through = (fetch) => createClient({ url, fetch }).metadata.list();
  await expect(through(() => Promise.reject(new TypeError("fetch failed")))).rejects.toBeInstanceOf(
    NetworkError,
  );
  await expect(
    through(async () => new Response("<h1>Bad gateway</h1>", { status: 502 })),
  ).rejects.toSatisfy((each) => each instanceof ApiError && each.status === 502);
});

test("an expired token is refreshed once for all the calls that meet it", async () => {
  const site = await serveSite({ logRequests: true });
  const api = createClient({ url: site.url });
  await api.auth.register(LOGIN);
  await api.auth.login(LOGIN);
  const first = api.auth.tokens();
  travel(1801);
  await Promise.all(Array.from({ length: 8 }, () => api.object("notes").create({})));
  expect(site.logs.filter(({ path }) => path.endsWith("/refresh"))).toHaveLength(1);
  expect((await site.dump()).notes).toHaveLength(8);

  const second = createClient({ url: site.url, token: api.auth.tokens() });
  expect(second.auth.tokens()).not.toEqual(first);
  travel(1801);
  await api.auth.logout();
  await expect(second.auth.me()).rejects.toBeInstanceOf(UnauthorizedError);
  expect([api.auth.tokens(), second.auth.tokens()]).toEqual([undefined, undefined]);
});

test("the account methods walk a developer through a project", async () => {
  const site = await serveSite({ config: { tenancy: true }, auth: { verify_email: true } });
  const { url } = site;
  const lastSecret = async () => secretIn((await site.mails()).at(-1));
  const api = createClient({ url });
  const { provisioning } = await api.auth.register(LOGIN);
  await api.auth.resendVerification(LOGIN.email);
  await api.auth.verifyEmail(await lastSecret());
  await api.auth.forgotPassword(LOGIN.email);
  await api.auth.resetPassword({ token: await lastSecret(), password: "Another-1" });
  await api.auth.login({ ...LOGIN, password: "Another-1" });
  await api.auth.changePassword({ current_password: "Another-1", new_password: PASSWORD });
  expect((await api.auth.updateMe({ full_name: "A" })).full_name).toBe("A");
  await api.keys.revoke((await api.keys.create()).id);
  await api.projects.rotateKey((await api.projects.create({ name: "Second" })).id);
  expect([
    (await api.keys.list()).meta.total,
    (await api.projects.list({ limit: 1 })).meta.total,
  ]).toEqual([2, 2]);

  const owner = createClient({ url, token: api.auth.tokens(), project: provisioning.project_id });
  await owner.invitations.revoke((await owner.invitations.create()).id);
  const { user } = await createClient({ url }).invitations.redeem({
    ...LOGIN,
    code: (await owner.invitations.create()).code,
  });
  expect((await owner.invitations.list()).counts).toMatchObject({ used: 1, revoked: 1 });
  await owner.admin.createUser({ ...LOGIN, email: "b@example.test" });
  await owner.admin.updateUser(user.id, { roles: ["reader"] });
  await owner.admin.deactivateUser(user.id, "left");
  expect((await owner.admin.listUsers({ email: LOGIN.email })).items).toMatchObject([
    { roles: ["reader"], is_active: false },
  ]);
  await expect(owner.admin.listEvents()).rejects.toBeInstanceOf(ForbiddenError);
});

test("the client's bundle imports nothing, and uses nothing of Node's", { tags: "slow" }, () => {
  expect(readFileSync(built("client.js"), "utf8")).not.toMatch(
    /^import |\brequire\(|\bBuffer\b|\bprocess\./m,
  );
});
