import assert from "node:assert/strict";
import { type ConformanceCase, check, gate, type Objects, pluck, refusal } from "../case.ts";

const BANK: Objects = {
  accounts: { fields: { balance: { type: "integer", min: 0 } } },
  entries: { fields: { account: { reference_to: "accounts" } } },
};

export const transactionCases: readonly ConformanceCase[] = [
  check(
    "a transaction spans objects, through any context, and a throw undoes all of it",
    async (start) => {
      const { context, object } = await start(BANK);
      const work = context.transaction(async (inside) => {
        await inside.object("accounts").create({ id: "a" });
        await object("entries").create({ account: "a" });
        assert.equal(await inside.object("entries").count(), 1);
        throw new RangeError("changed my mind");
      });
      await assert.rejects(work, RangeError);
      assert.deepEqual([await object("accounts").count(), await object("entries").count()], [0, 0]);
    },
  ),

  check("a read neither waits for an uncommitted write nor sees it", async (start) => {
    const { context, object } = await start(BANK);
    const accounts = object("accounts");
    await accounts.createMany([
      { id: "a", balance: 1 },
      { id: "b", balance: 2 },
    ]);
    const [written, release] = [gate(), gate()];
    const work = context.transaction(async () => {
      await accounts.update("a", { balance: 5 });
      await accounts.delete("b");
      await accounts.create({ id: "c", balance: 6 });
      written.open();
      await release.opened;
    });
    await written.opened;
    assert.deepEqual(await pluck(accounts, "balance"), [1, 2]);
    release.open();
    await work;
    assert.deepEqual(await pluck(accounts, "balance"), [5, 6]);
  }),

  check("a failure that is caught inside a transaction undoes only itself", async (start) => {
    const { context, object } = await start(BANK);
    await context.transaction(async (inside) => {
      const accounts = inside.object("accounts");
      const results = await Promise.allSettled([
        accounts.create({ id: "a" }),
        accounts.createMany([{ id: "x" }, { id: "a" }]),
        accounts.count(),
        accounts.create({ id: "b" }),
      ]);
      assert.deepEqual(
        results.map(({ status }) => status),
        ["fulfilled", "rejected", "fulfilled", "fulfilled"],
      );
      const nested = inside.transaction(async () => {
        await accounts.create({ id: "y" });
        await accounts.create({ balance: -1 });
      });
      await refusal(nested, "VALIDATION_ERROR");
      await inside.transaction(() => accounts.create({ id: "c" }));
    });
    assert.deepEqual(await pluck(object("accounts"), "id"), ["a", "b", "c"]);
  }),

  check("transfers in both directions at once lose no money", async (start) => {
    const { context, object } = await start(BANK);
    const accounts = object("accounts");
    await accounts.createMany([
      { id: "a", balance: 100 },
      { id: "b", balance: 100 },
    ]);
    const add = async (id: string, amount: number): Promise<unknown> =>
      accounts.update(id, {
        balance:
          Number((await accounts.findOne(id === "a" ? id : { filters: { id } }))?.balance) + amount,
      });
    const transfer = (from: string, to: string, amount: number): Promise<void> =>
      context.transaction(async () => {
        await add(from, -amount);
        await add(to, amount);
      });
    for (let round = 0; round < 3; round++)
      await Promise.all([transfer("a", "b", 1), transfer("b", "a", 10), transfer("a", "b", 2)]);
    assert.deepEqual(await pluck(accounts, "balance"), [121, 79]);
  }),

  check(
    "a transaction that runs out of time is rolled back, and can write no more",
    async (start) => {
      const { context, object } = await start(BANK, { limits: { transaction_seconds: 1 } });
      const accounts = object("accounts");
      const [written, release] = [gate(), gate()];
      let late: Promise<unknown> = Promise.resolve();
      const work = context.transaction(async () => {
        await accounts.create({ id: "stuck" });
        written.open();
        late = release.opened.then(() => accounts.create({ id: "late" }));
        await late;
      });
      await written.opened;
      const waiting = accounts.create({ id: "patient" });
      await refusal(work, "UNAVAILABLE", /transaction_seconds/);
      await waiting;
      release.open();
      await refusal(late, "UNAVAILABLE", /has ended/);
      assert.deepEqual(await pluck(accounts, "id"), ["patient"]);
    },
  ),

  check("a transaction's context is of no use after it has ended", async (start) => {
    const { context } = await start(BANK);
    const escaped = await context.transaction(async (inside) => {
      void inside.object("accounts").create({ id: "not awaited" });
      return inside.object("accounts");
    });
    await refusal(escaped.create({}), "UNAVAILABLE", /has ended/);
    assert.deepEqual(await pluck(context.object("accounts"), "id"), ["not awaited"]);
  }),
];
