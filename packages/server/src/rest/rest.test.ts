import { STORE_NAMES, STORES } from "@plinth/test-support";
import { describe, expect, test } from "vitest";
import { serveCrm } from "../../test/serve.ts";

const ACCOUNTS = "/api/data/accounts";
const DEALS = "/api/data/opportunities";

describe.each(STORE_NAMES)("REST, on %s", (store) => {
  const open = async () => (await serveCrm({ store: await STORES[store]() })).call;

  test("a record is created, read, changed and deleted over REST", async () => {
    const call = await open();
    const created = await call("POST", ACCOUNTS, {
      _id: "a/é ?%",
      name: "New",
      contacts: [{ name: "Desk" }],
    });
    expect(created).toMatchObject({
      status: 201,
      body: { id: "a/é ?%", website: null, contacts: [{ account: "a/é ?%" }] },
    });
    const path = `${ACCOUNTS}/${encodeURIComponent(created.body.id)}`;

    const read = await call("GET", path);
    const etag = read.headers.get("etag");
    const changed = await call("PUT", path, { ...read.body, employees: 3 }, { "if-match": etag });
    expect([etag, changed.headers.get("etag"), changed.body.employees]).toEqual(['"1"', '"2"', 3]);
    for (const [method, tag] of [
      ["PATCH", etag],
      ["DELETE", etag],
      ["PATCH", "nonsense"],
    ]) {
      expect(await call(method, path, {}, { "if-match": tag })).toMatchObject({
        status: 412,
        body: { error: { code: "CONFLICT", details: { current_version: 2 } } },
      });
    }
    const narrow = await call("GET", `${path}?fields=name`);
    expect([narrow.body, narrow.headers.get("etag")]).toEqual([
      { id: created.body.id, name: "New" },
      '"2"',
    ]);

    expect((await call("DELETE", path, undefined, { "if-match": '"9", W/"2"' })).body).toEqual({
      id: created.body.id,
      deleted: true,
    });
    for (const [method, body] of [["GET"], ["PATCH", {}], ["DELETE"]]) {
      expect(await call(method, path, body)).toMatchObject({
        status: 404,
        body: { error: { code: "NOT_FOUND" } },
      });
    }
  });

  test("a query is the same in a URL and in a body", async () => {
    const call = await open();
    const query = {
      filter: { "account.industry": "logistics" },
      sort: "-amount,name",
      fields: "name",
      expand: "contact",
      limit: 2,
    };
    const search = new URLSearchParams({ ...query, filter: JSON.stringify(query.filter) });
    const { body } = await call("POST", `${DEALS}/query`, query);
    expect(body).toMatchObject({
      items: [
        { name: "Fleet tracking", contact: { name: "Fleet Office" } },
        { name: "Warehouse sensors" },
      ],
      meta: { total: 3, page: 1, pages: 2, size: 2, has_next: true },
    });
    for (const path of [DEALS, `${DEALS}/`, `${DEALS}/query`])
      expect((await call("GET", `${path}?${search}`)).body).toEqual(body);
    expect((await call("GET", `${DEALS}?${search}&cursor=${body.meta.next_cursor}`)).body).toEqual({
      items: [{ id: "cold-store-audit", name: "Cold store audit", contact: null }],
      meta: { size: 2, has_next: false, next_cursor: null },
    });
    expect(Object.keys((await call("GET", `${DEALS}?count=false`)).body.meta)).toEqual([
      "size",
      "has_next",
      "next_cursor",
    ]);
  });

  test("bulk writes, upserts and aggregates have their routes", async () => {
    const call = await open();
    expect(await call("POST", ACCOUNTS, [{ name: "A" }, { name: "B" }])).toMatchObject({
      status: 201,
      body: { count: 2, items: [{}, {}] },
    });
    expect((await call("POST", ACCOUNTS, [{ name: "C" }, {}])).body.error.details).toMatchObject({
      index: 1,
      fields: { name: "Name is required." },
    });
    expect(
      (
        await call("POST", `${ACCOUNTS}/upsert`, {
          on: ["name"],
          data: { name: "A", employees: 1 },
        })
      ).body._version,
    ).toBe(2);
    expect(
      (
        await call("POST", `${ACCOUNTS}/bulk-update`, {
          filters: { industry: null },
          data: { industry: "energy" },
        })
      ).body,
    ).toEqual({ count: 2 });
    expect((await call("POST", `${ACCOUNTS}/bulk-delete`, {})).status).toBe(400);
    expect((await call("POST", `${ACCOUNTS}/bulk-delete`, { all: true })).status).toBe(409);
    expect(
      (await call("POST", `${ACCOUNTS}/bulk-delete`, { filters: { industry: "energy" } })).body,
    ).toEqual({ count: 2 });
    expect(
      (await call("POST", `${DEALS}/aggregate`, { aggregate: [{ func: "sum", field: "amount" }] }))
        .body,
    ).toEqual({ items: [{ sum_amount: 70400.5 }] });
  });

  test("a batch is one transaction, whose steps can use earlier results", async () => {
    const call = await open();
    const operations = [
      { op: "create", object: "accounts", args: { name: "Batch" } },
      { op: "create", object: "contacts", args: { name: "Desk", account: { $ref: "0.id" } } },
      { op: "find", object: "contacts", args: { filters: { account: { $ref: "0.id" } } } },
      {
        op: "update",
        object: "contacts",
        args: { id: { $ref: "2.items.0.id" }, data: { newsletter: true } },
      },
    ];
    const failures = [
      [{ op: "delete", object: "accounts", args: { id: "harbour" } }, 409],
      [{ op: "delete", object: "accounts", args: { id: { $ref: "4.id" } } }, 400],
      [{ op: "explode", object: "accounts" }, 400],
    ];
    for (const [last, status] of failures) {
      expect(await call("POST", "/api/batch", { operations: [...operations, last] })).toMatchObject(
        { status, body: { error: { details: { index: 4 } } } },
      );
    }
    expect((await call("GET", ACCOUNTS)).body.meta.total).toBe(3);
    const { results } = (await call("POST", "/api/batch", { operations })).body;
    expect(results[3]).toMatchObject({ account: results[0].id, newsletter: true });
  });
});

test("metadata lists and describes objects", async () => {
  const { call } = await serveCrm();
  expect((await call("GET", "/api/metadata")).body.items).toContainEqual(
    expect.objectContaining({ name: "accounts", label: "Account" }),
  );
  const { body } = await call("GET", "/api/metadata/contacts");
  expect(body.fields.account).toMatchObject({
    type: "master_detail",
    required: true,
    reference_to: "accounts",
    on_delete: "cascade",
  });
  expect(body.child_lists.opportunities).toEqual({ object: "opportunities", via: "contact" });
  expect((await call("GET", "/api/metadata/objects/contacts")).body).toEqual(body);
});

test("an object with enable_api: false cannot be reached, also not through another", async () => {
  const objects = {
    ledger: { enable_api: false, fields: { account: { reference_to: "accounts" } } },
  };
  const { call, app } = await serveCrm({ objects });
  await app.createContext({ isSystem: true }).object("ledger").create({ account: "orchard" });
  const attempts = [
    ["GET", "/api/data/ledger"],
    ["GET", "/api/metadata/ledger"],
    ["POST", "/api/batch", { operations: [{ op: "find", object: "ledger" }] }],
    ["GET", `${ACCOUNTS}?expand=ledger`],
    ["POST", `${ACCOUNTS}/query`, { filters: { "ledger.id": "x" } }],
    ["POST", ACCOUNTS, { name: "x", ledger: [{}] }],
  ];
  const statuses = await Promise.all(
    attempts.map(async (attempt) => (await call(...attempt)).status),
  );
  expect(statuses).toEqual([404, 404, 404, 400, 400, 400]);
  for (const path of ["/api/metadata", "/api/metadata/accounts", "/api/data/unknown"]) {
    expect(JSON.stringify((await call("GET", path)).body)).not.toContain("ledger");
  }
});
