import { stateOf } from "@plinth/runtime/internal";
import { STORE_NAMES, STORES } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { addAuthenticator, addPasskey } from "../../test/authenticator.ts";
import { serveWithProvider } from "../../test/providers.ts";
import {
  bearer,
  OPERATOR,
  OTHER,
  PASSWORD,
  secretIn,
  serveSite,
  serveTenants,
  sorted,
  startSmtp,
} from "../../test/site.ts";

const [ADA, NAME] = ["ada@example.test", "Ada Quill"];

const files = {
  "users.object.yml": "extends: users\nenable_audit: true",
  "notes.object.yml": `
enable_audit: true
enable_trash: true
fields:
  title: { type: text }
  contact: { type: email }
  author: { type: lookup, reference_to: users, on_delete: cascade }
  readers: { type: lookup, reference_to: users, multiple: true }
  watcher: { type: lookup, reference_to: users, visible_to: [boss] }
  pay: { type: number, visible_to: [boss] }
permission_set:
  allowRead: [{ role: authenticated, where: { title: { $ne: hidden } } }]
  allowCreate: true
  allowEdit: true
  allowDelete: true`,
  "bills.object.yml":
    "fields: { payer: { type: lookup, reference_to: users, on_delete: restrict } }",
  "all.subscription.ts": `
import { defineSubscription } from "plinth-runtime";
export default defineSubscription({
  on: ["users.created", "users.updated", "users.deleted", "notes.created", "notes.deleted"],
  handler: ({ event, log }) => log.info({ name: event.name, payload: event.payload }, "heard"),
});`,
};

const erase = (site, { id }, headers = OPERATOR) =>
  site.call("DELETE", `admin/users/${id}`, undefined, headers);
const create = (site, object, data, headers = OPERATOR) =>
  site.expecting(201, "POST", `/api/data/${object}`, data, headers);
const tablesWith = async (site, pattern) =>
  Object.entries(await site.dump()).flatMap(([name, rows]) =>
    pattern.test(JSON.stringify(rows)) ? name : [],
  );

test.each(STORE_NAMES)(
  "an erased user's address and name are in no table, and every way in is closed, on %s",
  async (store) => {
    const site = await serveWithProvider({
      files,
      auth: { passkeys: true },
      store: await STORES[store](),
    });
    await site.expecting(201, "POST", "invitations", { email: ADA }, OPERATOR);
    await site.tryLogin(ADA);
    const details = { email: ADA, password: PASSWORD, full_name: NAME, role: "developer" };
    const { user } = await site.expecting(201, "POST", "admin/users", details, {
      ...OPERATOR,
      "idempotency-key": "1",
    });
    await site.proveAddress(ADA);
    await site.tryLogin(ADA, OTHER);
    const ada = await site.signIn();
    await site.expecting(200, "PATCH", "auth/me", { phone: "555 0100" }, ada.headers);
    const { key } = await site.expecting(201, "POST", "auth/developer-keys", {}, ada.headers);
    const passkey = await addPasskey(site, ada);
    await addAuthenticator(site, ada);
    await create(
      site,
      "notes",
      { id: "own", title: `By ${NAME} <ADA@example.test>.`, author: user.id },
      ada.headers,
    );
    await create(site, "notes", { id: "binned", contact: ADA });
    await site.expecting(200, "DELETE", "/api/data/notes/binned", undefined, OPERATOR);
    const personal = /ada@example\.test|Ada Quill|555 0100/i;
    const past = ["events", "audit", "trash", "answers"].map((name) => `_plinth_${name}`);
    expect(await tablesWith(site, personal)).toEqual(expect.arrayContaining(past));

    expect((await erase(site, user)).status).toBe(204);
    expect(await tablesWith(site, personal)).toEqual([]);
    await vi.waitFor(() =>
      expect(site.logs.find(({ name }) => name === "users.deleted").payload).toEqual({
        id: user.id,
      }),
    );
    for (const headers of [ada.headers, { "x-developer-key": key }])
      await site.expecting(401, "GET", "auth/me", undefined, headers);
    expect((await passkey.signIn()).status).toBe(401);
    expect(
      (await site.expecting(200, "GET", "invitations", undefined, OPERATOR)).items,
    ).toMatchObject([{ state: "revoked" }]);
    expect(
      (await site.expecting(200, "POST", "/api/data/notes/binned/restore", {}, OPERATOR)).contact,
    ).toMatch(/@erased\.invalid$/);
    expect((await site.signIn()).id).not.toBe(user.id);
  },
);

test("an erasure leaves a namesake's records and a longer address as they are", async () => {
  const site = await serveSite({ files });
  const ada = await site.enrol("ada", { full_name: NAME });
  const kept = { id: "kept", title: NAME, contact: "nevada@example.test" };
  await create(site, "notes", kept);
  await site.expecting(200, "DELETE", "/api/data/notes/kept", undefined, OPERATOR);
  await erase(site, ada);
  expect(
    await site.expecting(200, "POST", "/api/data/notes/kept/restore", {}, OPERATOR),
  ).toMatchObject(kept);
});

test("an erasure takes with it the mail that could not be sent to the user", async () => {
  const { mail } = await startSmtp((address) =>
    Object.assign(new Error(`No ${address} here`), { responseCode: 550 }),
  );
  const site = await serveSite({ config: { mail, public_url: "https://api.example.test" } });
  const { user } = (await site.register(ADA)).body;
  await stateOf(site.app).app.host.tasks.finish();
  expect(await tablesWith(site, /No ada@/)).toHaveLength(1);
  await erase(site, user);
  expect(await tablesWith(site, /ada@/)).toEqual([]);
});

test("the search of the past is a job, and is finished after a failure", async () => {
  const site = await serveSite();
  const ada = await site.enrol("ada");
  await site.tryLogin(ADA, OTHER);
  const { app } = stateOf(site.app);
  vi.spyOn(app.host.vault, "decrypt").mockImplementationOnce(() => {
    throw new Error("Not now");
  });
  expect((await erase(site, ada)).status).toBe(204);
  const { items } = await site.expecting(200, "GET", "admin/jobs", undefined, OPERATOR);
  expect(items).toMatchObject([{ kind: "erasure", record: ada.id, attempts: 1 }]);
  await site.expecting(200, "POST", `admin/jobs/${items[0].id}/retry`, undefined, OPERATOR);
  await app.settle();
  expect(await tablesWith(site, /ada@/)).toEqual([]);
});

test.each(STORE_NAMES)(
  "lookups to an erased user follow their on_delete within the project, on %s",
  async (store) => {
    const site = await serveTenants({ files, store: await STORES[store]() });
    const { north, south } = site;
    const [ada, bob] = [
      await site.enrol("ada", { project: north.project_id }),
      await site.enrol("bob", { project: north.project_id }),
    ];
    await create(site, "notes", { id: "own", author: ada.id }, north.headers);
    await create(site, "notes", { id: "shared", readers: [ada.id, bob.id] }, north.headers);
    await create(site, "notes", { id: "own", title: "In the south" }, south.headers);
    await create(site, "bills", { id: "open", payer: ada.id }, north.headers);
    const notes = async ({ headers }) =>
      (await site.expecting(200, "GET", "/api/data/notes", undefined, headers)).items;

    expect((await erase(site, ada, south.headers)).status).toBe(404);
    expect((await erase(site, ada, bob.headers)).status).toBe(403);
    expect(await erase(site, ada)).toMatchObject({
      status: 409,
      body: { error: { details: { object: "bills" } } },
    });
    expect(await notes(ada)).toHaveLength(2);
    await site.expecting(200, "DELETE", "/api/data/bills/open", undefined, north.headers);
    expect((await erase(site, ada, north.headers)).status).toBe(204);
    expect(await notes(north)).toMatchObject([{ id: "shared", readers: [bob.id] }]);
    expect(await notes(south)).toMatchObject([{ id: "own" }]);
  },
);

test.each(STORE_NAMES)(
  "the last operator is not erased, nor a project's owner until it has another, on %s",
  async (store) => {
    const site = await serveTenants({ files, store: await STORES[store]() });
    const { north, south } = site;
    const operators = [
      await site.enrol("one", { role: "platform_operator" }),
      await site.enrol("two", { role: "platform_operator" }),
    ];
    expect(sorted(await Promise.all(operators.map((each) => erase(site, each))))).toEqual([
      204, 409,
    ]);

    await create(site, "notes", { id: "theirs", readers: [north.user.id] }, north.headers);
    expect((await erase(site, north.user)).body.detail).toContain("/transfer");
    const transfer = `projects/${north.project_id}/transfer`;
    await site.expecting(403, "POST", transfer, { owner: south.user.id }, north.alone);
    await site.expecting(200, "POST", transfer, { owner: south.user.id }, OPERATOR);
    await site.expecting(403, "GET", "/api/data/notes", undefined, north.headers);
    expect((await erase(site, north.user)).status).toBe(204);
    const asNewOwner = { ...south.alone, "x-project-id": north.project_id };
    expect(
      (await site.expecting(200, "GET", "/api/data/notes/theirs", undefined, asNewOwner)).readers ??
        [],
    ).toEqual([]);
  },
);

test("users erase themselves only where the config allows it, and with their password", async () => {
  const closed = await serveSite();
  await closed.expecting(
    403,
    "DELETE",
    "auth/me",
    { password: PASSWORD },
    (await closed.enrol("ada")).headers,
  );
  const site = await serveSite({ auth: { self_delete: true } });
  const { headers } = await site.enrol("ada");
  for (const body of [undefined, { password: OTHER }])
    await site.expecting(400, "DELETE", "auth/me", body, headers);
  await site.expecting(204, "DELETE", "auth/me", { password: PASSWORD }, headers);
  expect((await site.register(ADA)).status).toBe(201);
  await site.expecting(401, "GET", "auth/me", undefined, headers);
});

test("an export has the records that a user made or that point to them, as far as they may read those", async () => {
  const site = await serveSite({ files, config: { limits: { max_page_size: 2 } } });
  const ada = await site.enrol("ada");
  await create(site, "notes", [{ id: "made" }, { id: "made too" }], ada.headers);
  await create(site, "notes", [
    { id: "authored", author: ada.id, pay: 7 },
    { id: "read", readers: [ada.id] },
    { id: "unreadable", author: ada.id, title: "hidden" },
    { id: "watched in secret", watcher: ada.id },
    { id: "unrelated" },
  ]);
  await create(site, "bills", { payer: ada.id });
  const exported = await site.expecting(
    200,
    "GET",
    "auth/me/export",
    undefined,
    bearer(ada.tokens),
  );
  expect(exported).toMatchObject({ user: { email: ADA }, logins: [{ is_current: true }] });
  expect(Object.keys(exported.records)).toEqual(["notes"]);
  expect(exported.records.notes.map(({ id }) => id).sort()).toEqual([
    "authored",
    "made",
    "made too",
    "read",
  ]);
  expect(JSON.stringify(exported)).not.toMatch(/"pay"|password_hash/);
});

test("erasing a project's user leaves their address alone in global history and in others' mail", async () => {
  const { mail } = await startSmtp(() => Object.assign(new Error("No"), { responseCode: 550 }));
  const vendors = "scope: global\nenable_audit: true\nfields: { title: { type: text } }";
  const site = await serveTenants({
    files: { "vendors.object.yml": vendors },
    auth: { verify_email: false },
    config: { mail, public_url: "https://api.example.test" },
  });
  const { north, south } = site;
  const title = `${NAME} <${ADA}>`;
  await create(site, "vendors", { id: "one", title });
  for (const headers of [north.headers, south.headers, OPERATOR])
    await site.expecting(201, "POST", "invitations", { email: ADA }, headers);
  await stateOf(site.app).app.host.tasks.finish();

  const ada = await site.enrol("ada", { project: north.project_id, full_name: NAME });
  expect((await erase(site, ada, north.headers)).status).toBe(204);
  const { _plinth_audit: history, _plinth_deliveries: queue } = await site.dump();
  expect(history).toMatchObject([{ changes: { title: { to: title } } }]);
  expect(new Set(queue.filter(({ data }) => data?.to === ADA).map((row) => row.project))).toEqual(
    new Set([south.project_id, null]),
  );
});

test.each(STORE_NAMES)(
  "an erasure removes the user's earlier addresses too, but for one that is another's now, on %s",
  async (store) => {
    const site = await serveSite({ files, store: await STORES[store]() });
    const [second, third, last] = ["second", "third", "last"].map((name) => `${name}@example.test`);
    await site.expecting(201, "POST", "invitations", { email: ADA }, OPERATOR);
    const ada = await site.enrol("ada");
    const change = { email: second, password: PASSWORD };
    await site.expecting(200, "POST", "auth/change-email", change, ada.headers);
    const token = secretIn(await site.mailTo(second));
    await site.expecting(200, "POST", "auth/verify-email", { token });
    for (const email of [third, last])
      await site.expecting(200, "PATCH", `admin/users/${ada.id}`, { email }, OPERATOR);
    await site.enrol("third");
    await create(site, "notes", {
      id: "binned",
      title: [ADA, second, last].join(" "),
      contact: third,
    });
    await site.expecting(200, "DELETE", "/api/data/notes/binned", undefined, OPERATOR);

    expect((await erase(site, ada)).status).toBe(204);
    expect(await tablesWith(site, /(ada|second|last)@/)).toEqual([]);
    expect(
      (await site.expecting(200, "POST", "/api/data/notes/binned/restore", {}, OPERATOR)).contact,
    ).toBe(third);
  },
);

test("an erasure leaves the stored answers of other projects as they are", async () => {
  const site = await serveTenants({ files, auth: { verify_email: false } });
  const { north, south } = site;
  const ada = await site.enrol("ada", { project: north.project_id });
  const once = { ...south.headers, "idempotency-key": "once" };
  const send = () => site.expecting(201, "POST", "/api/data/notes", { title: ADA }, once);
  await send();

  expect((await erase(site, ada, north.headers)).status).toBe(204);
  expect((await send()).title).toBe(ADA);
});
