import { loadApp } from "@plinth/schema";
import { folder, STORE_NAMES, STORES, serveCli, storesAmong } from "@plinth/test-support";
import { expect, test } from "vitest";
import { OPERATOR, serveSite, visitorOf } from "../../../../auth/test/site.ts";

const FILES = {
  "clubs.object.yml": `
fields: { code: { type: text, unique: true }, name: { type: text } }
permission_set: { allowCreate: true }`,
  "seats.object.yml": `
fields:
  club: { reference_to: clubs, lookup_by: [code] }
  user: { reference_to: users, lookup_by: [email] }
  guests: { reference_to: users, lookup_by: email, multiple: true }
  host: { reference_to: users }
  judge: { reference_to: users, lookup_by: [email], editable_by: [boss] }
indexes: [{ fields: [club, user], unique: true }]
permission_set: { allowRead: true, allowCreate: true, allowEdit: true }`,
};
const address = (name) => ({ email: `${name}@example.test` });

async function open(options) {
  const site = await serveSite({ files: FILES, ...options });
  const [ada, ben] = [await site.enrol("ada"), await site.enrol("ben")];
  const send = (status, method, path, body) =>
    site.expecting(status, method, path, body, {
      ...ada.headers,
      ...(typeof body === "object" && { "content-type": "application/json" }),
    });
  return { site, ada, ben, send };
}

test.each(STORE_NAMES)(
  "a key names a record that the writer cannot read, in every write, on %s",
  async (store) => {
    const { ada, ben, send } = await open({ store: await STORES[store]() });
    const seats = "/api/data/seats";
    const user = { email: " BEN@example.test" };
    await send(400, "POST", seats, { user: ben.id });
    await send(400, "POST", seats, { user, host: ben.id });

    const club = await send(201, "POST", "/api/data/clubs", { code: "c", seats: [{ user }] });
    expect(club.seats).toMatchObject([{ user: ben.id }]);
    const data = { club: { code: "c" }, user, guests: [ada.id, user] };
    expect(
      await send(200, "POST", `${seats}/upsert`, { on: ["club", "user"], data }),
    ).toMatchObject({
      id: club.seats[0].id,
      guests: [ada.id, ben.id],
    });

    await send(201, "POST", seats, [{ id: "a" }, { id: "b" }]);
    expect(await send(200, "PATCH", `${seats}/a`, { user })).toMatchObject({ user: ben.id });
    await send(200, "POST", `${seats}/bulk-update`, { filters: { id: "b" }, data: { user } });
    await send(200, "POST", `${seats}/import`, "id,user.email\nc,ben@example.test\n");
    const query =
      'mutation { createSeats(input: { id: "d", user: { email: "ben@example.test" } }) { id } }';
    expect(await send(200, "POST", "/graphql", { query })).toEqual({
      data: { createSeats: { id: "d" } },
    });
    const operations = [
      { op: "create", object: "clubs", args: { code: "new" } },
      { op: "create", object: "seats", args: { club: { code: "new" }, user } },
    ];
    await send(200, "POST", "/api/batch", { operations });
    expect(
      (await send(200, "POST", `${seats}/query`, { filters: { user: ben.id } })).items,
    ).toHaveLength(6);
    expect((await send(200, "GET", "/api/data/users")).items).toMatchObject([{ id: ada.id }]);
  },
);

test.each([
  [{ user: address("nobody") }, "`users` has none with this `email`"],
  [{ user: { email: "nobody" } }, "is named by `email`, which"],
  [{ user: { email: null } }, "is named by `email`, which is required"],
  [{ user: { email: { $ne: null } } }, "is named by `email`, which"],
  [{ user: { full_name: "Ben" } }, 'must be an id, or one of {"email": …}'],
  [{ user: { ...address("ben"), id: "1" } }, "must be an id"],
  [{ host: address("ben") }, "must be text"],
])("the lookup by key %j is refused with its cause", async (data, message) => {
  const { send } = await open();
  expect((await send(400, "POST", "/api/data/seats", data)).error.message).toContain(message);
});

test("a field that the caller may not set tells nothing about addresses", async () => {
  const { send } = await open();
  for (const name of ["ben", "nobody"])
    await send(403, "POST", "/api/data/seats", { judge: address(name) });
});

test.each(storesAmong("memory", "postgres"))(
  "misses of a lookup by key are limited for each caller, and then hits are refused alike, on %s",
  async (store) => {
    const { site, ben, send } = await open({
      store: await STORES[store](),
      config: { limits: { lookup_misses: 2 } },
    });
    const seat = (name) => ["POST", "/api/data/seats", { user: address(name) }];
    for (const name of ["ben", "ben", "ben"]) await send(201, ...seat(name));
    await send(400, "POST", "/api/data/seats", { guests: [address("x"), address("y")] });
    for (const name of ["z", "ben"])
      expect((await send(429, ...seat(name))).error.details.name).toBe("lookup_misses");
    await site.expecting(201, ...seat("ada"), ben.headers);
    for (const name of ["x", "y", "z"]) await site.expecting(400, ...seat(name), OPERATOR);
  },
);

test("an address names the user of the caller's own project", async () => {
  const { app, register, enrol } = await serveSite({ files: FILES, config: { tenancy: true } });
  const projectOf = async (name) =>
    (await register(address(name).email)).body.provisioning.project_id;
  const [here, there] = [await projectOf("one"), await projectOf("two")];
  await enrol("ben", { project: there });
  await enrol("eve", { project: there });
  const ben = await enrol("ben", { project: here });

  const seats = app.createContext({ user: { id: "u" }, project: here }).object("seats");
  expect(await seats.create({ user: address("ben") })).toMatchObject({ user: ben.id });
  for (const name of ["eve", "two"])
    await expect(seats.create({ user: address(name) })).rejects.toMatchObject({ status: 400 });
});

test.each([
  ["lookup_by: [cod]", "error: `clubs` has no field `cod`. Did you mean `code`?"],
  ["lookup_by: [name]", "error: several records of `clubs` could have the same `name`"],
  ["lookup_by: [id]", "error: a lookup always takes an id"],
  ["lookupby: [code]", "warning: unknown key `lookupby` is ignored; did you mean `lookup_by`?"],
])("`%s` is reported at load", (key, message) => {
  const dir = folder({
    ...FILES,
    "seats.object.yml": `fields:\n  club:\n    reference_to: clubs\n    ${key}`,
  });
  expect(
    loadApp({ dir }).diagnostics.map((each) => `${each.line} ${each.severity}: ${each.message}`),
  ).toEqual([expect.stringContaining(`4 ${message}`)]);
});

test.each([
  [
    "dev",
    "It exists, but no grant covers it. Add one under `permission_set.allowRead` in clubs.object.yml.",
  ],
  ["start", "has no such record."],
])(
  "under `%s`, a lookup to a record that cannot be read ends with: %s",
  { tags: "slow" },
  async (command, ending) => {
    const dir = folder({
      ...FILES,
      "seats.object.yml":
        "fields: { club: { reference_to: clubs } }\npermission_set: { allowCreate: public }",
      "clubs.data.yml": "[{ id: hidden }]",
    });
    const call = visitorOf((await serveCli([command, dir])).url);
    const refusal = async (club) =>
      (await call("POST", "/api/data/seats", { club })).body.error.message;
    expect((await refusal("hidden")).slice(-ending.length)).toBe(ending);
    expect(await refusal("absent")).toMatch(/has no such record\.$/);
  },
);
