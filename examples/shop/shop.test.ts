import { createTestApp } from "plinth-runtime/testing";
import { expect, onTestFinished, test } from "vitest";

async function openShop() {
  const app = await createTestApp(new URL(".", import.meta.url));
  onTestFinished(() => app.close());
  return {
    app,
    buyer: app.as({ id: "buyer", roles: ["customer"] }),
    stranger: app.as({ id: "stranger", roles: ["customer"] }),
    stockOf: async (id) => (await app.system.object("products").findOne(id)).stock,
  };
}

test("the hook prices an order and takes it from the stock, or refuses it", async () => {
  const { app, stockOf } = await openShop();
  const orders = app.system.object("orders");
  expect(await orders.create({ product: "pot", quantity: 2 })).toMatchObject({ total: 60 });
  await expect(orders.create({ product: "pot", quantity: 2 })).rejects.toThrow("not enough");
  expect([await stockOf("pot"), await orders.count()]).toEqual([1, 1]);
});

test("the command checks its caller and its input, and keeps the voucher out of the log", async () => {
  const { app, buyer } = await openShop();
  await expect(app.as().call("placeOrder", { product: "tea" })).rejects.toMatchObject({
    status: 401,
  });
  await expect(buyer.call("placeOrder", {})).rejects.toMatchObject({ status: 400 });
  await expect(buyer.call("placeOrder", { product: "tea", quantity: 101 })).rejects.toMatchObject({
    status: 403,
  });

  const { id } = await buyer.call("placeOrder", { product: "tea", voucher: "SPRING" });
  expect(await app.events("OrderPlaced")).toMatchObject([
    { payload: { order: id, total: 4.5, voucher: "[REDACTED]" } },
  ]);
});

test("the action cancels one's own order, and no other", async () => {
  const { buyer, stranger, stockOf } = await openShop();
  const { id } = await buyer.call("placeOrder", { product: "pot" });
  const cancelAs = (caller) => caller.object("orders").execute("cancel", id, { reason: "Too big" });
  await expect(cancelAs(stranger)).rejects.toMatchObject({ status: 404 });
  expect(await cancelAs(buyer)).toEqual({ refund: 30 });
  expect(await stockOf("pot")).toBe(3);
});

test("the query is cached until an order comes", async () => {
  const { app, buyer } = await openShop();
  let reads = 0;
  app.on("before:find", "orders", () => reads++);
  const sold = () => app.as().call("unitsSold", { product: "tea" });
  expect([await sold(), await sold(), reads]).toEqual([{ units: 0 }, { units: 0 }, 1]);
  await buyer.call("placeOrder", { product: "tea", quantity: 5 });
  expect(await sold()).toEqual({ units: 5 });
});

test("the subscription gives points for an order", async () => {
  const { app, buyer } = await openShop();
  await buyer.call("placeOrder", { product: "pot" });
  await app.settle();
  expect(await app.events("PointsEarned")).toMatchObject([
    { payload: { customer: "buyer", points: 30 } },
  ]);
});

test("the read model follows the aggregate", async () => {
  const { app, buyer, stranger } = await openShop();
  await buyer.call("placeOrder", { product: "pot" });
  await app.settle();
  expect(await buyer.call("spendPoints", { points: 20 })).toEqual({ left: 10 });
  await expect(buyer.call("spendPoints", { points: 20 })).rejects.toMatchObject({ status: 409 });
  await app.settle();
  expect(await buyer.object("balances").find()).toMatchObject([{ points: 10 }]);
  expect(await stranger.object("balances").find()).toEqual([]);
});

test("an unpaid order is cancelled after two days, and a paid one gets a receipt and is told to the books", async () => {
  const { app, buyer, stockOf } = await openShop();
  const unpaid = await buyer.call("placeOrder", { product: "pot" });
  const paid = await buyer.call("placeOrder", { product: "pot", email: "buyer@example.test" });
  const orders = app.system.object("orders");
  await app.advance("1d");
  await orders.update(paid.id, { status: "paid" });
  await app.advance("1d");

  expect(await orders.find({ filters: { status: "cancelled" } })).toMatchObject([
    { id: unpaid.id },
  ]);
  expect(await stockOf("pot")).toBe(2);
  expect(app.mails()).toMatchObject([
    { to: "buyer@example.test", subject: "Your receipt for Teapot" },
  ]);
  expect(app.webhooks()).toMatchObject([
    { body: { type: "order-paid", data: { id: paid.id, total: 30 } } },
  ]);
});
