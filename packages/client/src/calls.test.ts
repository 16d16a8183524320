import { once } from "node:events";
import { createServer } from "node:http";
import { OPERATOR_KEY } from "@plinth/test-support";
import { expect, onTestFinished, test } from "vitest";
import { openBoard } from "../test/board.ts";
import { createClient } from "./index.ts";

test("every call that asks the server ends with its signal's reason", async () => {
  const silent = createServer();
  await once(silent.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => silent.close().closeAllConnections());
  const api = createClient({ url: `http://127.0.0.1:${silent.address().port}`, token: "a" });
  const tasks = api.object("tasks");

  const calls = [
    (options) => tasks.find({}, options),
    (options) => tasks.findOne("a", {}, options),
    (options) => tasks.iterate({}, options).next(),
    (options) => tasks.create({}, options),
    (options) => tasks.update("a", {}, options),
    (options) => tasks.delete("a", options),
    (options) => tasks.execute("like", "a", {}, options),
    (options) => tasks.upload("scan", new Blob(["a"]), options),
    (options) => tasks.import("a", options),
    (options) => tasks.export({}, options),
    (options) => tasks.subscribe({}, () => {}, options),
    (options) => tasks.live({}, options).ready,
    (options) => api.call("a", {}, options),
    (options) => api.batch([], options),
    (options) => api.download("a", options),
    (options) => api.links(["a"], options),
    (options) => api.metadata.list(options),
    (options) => api.auth.login({ email: "a", password: "b" }, options),
    (options) => api.auth.me(options),
    (options) => api.keys.list(options),
    (options) => api.admin.listUsers({}, options),
  ];
  for (const call of calls) {
    const [aborting, reason] = [new AbortController(), new Error("Enough.")];
    silent.once("request", () => aborting.abort(reason));
    await expect(call({ signal: aborting.signal }), String(call)).rejects.toBe(reason);
  }
});

test("methods work apart from their object, and a Date is the day that was meant", async () => {
  const { url } = await openBoard();
  const { create, find } = createClient({ url, operatorKey: OPERATOR_KEY }).object("tasks");
  // The tests run east of Greenwich, where a local midnight is the day before in UTC.
  const [picked, parsed] = [new Date(2026, 2, 5), new Date("2026-03-05")];
  for (const date of [picked, parsed])
    expect(await create({ day: date, at: date }, { client: "a library's own" })).toMatchObject({
      day: "2026-03-05",
      at: date.toISOString(),
    });
  expect(await find({ filters: { day: picked } })).toHaveLength(2);
  expect(await find({ filters: { at: { $gt: picked } } })).toHaveLength(1);
});
