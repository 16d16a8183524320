import { createClient } from "@plinth/client";
import { expect, test } from "vitest";
import { imported, serveFor } from "../../../../server/test/transfer.ts";

const key = { type: "text", unique: true };
const SHOP = {
  accounts: {
    fields: { code: key, tax_id: { ...key, visible_to: ["boss"] }, city: { type: "text" } },
    permission_set: { allowRead: [{ role: "authenticated", where: { code: "A" } }] },
  },
  vaults: { fields: { code: key } },
  orders: {
    fields: {
      account: { reference_to: "accounts" },
      others: { reference_to: "accounts", multiple: true },
      vault: { reference_to: "vaults" },
    },
    permission_set: { allowRead: true },
  },
};

async function openShop() {
  const { api, app, url } = await serveFor(SHOP, { config: { auth: { bcrypt_cost: 4 } } });
  await api.object("accounts").createMany([
    { id: "a", code: "A" },
    { id: "b", code: "B" },
  ]);
  await api.object("orders").createMany([
    { id: "1", account: "a", others: ["b", "a"] },
    { id: "2", account: "b" },
  ]);
  return { app, url, orders: api.object("orders") };
}

const fields = ["account.code", "others.code"];

test.each(["csv", "json", "jsonl", "xlsx"])("keys stand for ids in %s", async (format) => {
  const { orders } = await openShop();
  const file = await (await orders.export({ format, fields })).blob();
  expect(await imported(orders, file)).toMatchObject([
    { account: "a", others: ["b", "a"] },
    { account: "b" },
  ]);
});

test("a key is given only as far as the caller may read its target", async () => {
  const { app, url } = await openShop();
  const account = { email: "ann@example.com", password: "A long passw0rd" };
  await app.createUser(account);
  const client = createClient({ url });
  await client.auth.login(account);
  const exported = (fields) => client.object("orders").export({ format: "json", fields });
  expect(await (await exported(["account", ...fields])).json()).toEqual([
    { account: "a", "account.code": "A", "others.code": ["A"] },
    { account: "b", "account.code": null, "others.code": null },
  ]);
  await expect(exported(["account.tax_id"])).rejects.toMatchObject({ status: 403 });
  await expect(exported(["vault.code"])).rejects.toMatchObject({ status: 403 });
  await expect(exported(["account.city"])).rejects.toThrow("not a unique field");
});
