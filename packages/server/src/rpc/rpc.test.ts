import { expect, test } from "vitest";
import { serveCrm } from "../../test/serve.ts";

const request = (method, params, id = 1) => ({ jsonrpc: "2.0", method, params, id });
const notification = (method, params) => ({ jsonrpc: "2.0", method, params });

test("each JSON-RPC fault has its code, and the request's id where that can be read", async () => {
  const { call } = await serveCrm();
  const faults = [
    ['{"jsonrpc"', -32_700, null],
    ["[]", -32_600, null],
    [{ method: "metadata.list", id: 1 }, -32_600, 1],
    [{ jsonrpc: "2.0", method: 1 }, -32_600, null],
    [request("metadata.list", "text"), -32_600, 1],
    [request("metadata.list", [], {}), -32_600, null],
    [request("constructor"), -32_601, 1],
    [request("object.get", ["accounts"]), -32_602, 1],
    [request("object.find", { objectName: "accounts", qurey: {} }), -32_602, 1],
    [request("object.count", ["accounts", {}, {}, 1]), -32_602, 1],
    [request("object.get", ["accounts", "none"], null), -32_004, null],
    [request("object.deleteMany", ["accounts", {}], "x"), -32_000, "x"],
  ];
  for (const [body, code, id] of faults)
    expect(await call("POST", "/rpc", body), JSON.stringify(body)).toMatchObject({
      status: 200,
      body: { jsonrpc: "2.0", id, error: { code } },
    });
  expect(
    await call("POST", "/rpc", request("metadata.list"), { authorization: "Bearer no" }),
  ).toMatchObject({
    status: 401,
    body: {
      error: {
        code: -32_002,
        data: { code: "UNAUTHORIZED", details: { reason: "INVALID_TOKEN" } },
      },
    },
  });
});

test("a JSON-RPC batch answers all but its notifications, and each call stands alone", async () => {
  const { call } = await serveCrm();
  const create = (name) => notification("object.create", ["accounts", { name }]);
  expect((await call("POST", "/api/rpc", [create("One"), notification("none")])).status).toBe(204);
  const { body } = await call("POST", "/rpc", [
    1,
    create("Two"),
    request("object.create", ["accounts", {}], 2),
    request("object.count", ["accounts", { name: { $in: ["One", "Two"] } }], 3),
    request("system.listMethods", undefined, 4),
  ]);
  expect(body).toMatchObject([
    { id: null, error: { code: -32_600 } },
    { id: 2, error: { code: -32_001, data: { details: { fields: { name: /required/ } } } } },
    { id: 3, result: 2 },
    { id: 4, result: expect.arrayContaining(["object.upsert", "action.execute"]) },
  ]);
});

test("a JSON-RPC batch is no way around the rate limit or an idempotency key", async () => {
  const { call } = await serveCrm({ config: { limits: { requests_per_minute: 5 } } });
  const batch = [1, 2].map((id) =>
    request("object.create", ["accounts", { name: `Account ${id}` }], id),
  );
  const send = async () => (await call("POST", "/rpc", batch, { "idempotency-key": "k" })).body;
  expect(await send()).toEqual(await send());
  expect(await send()).toMatchObject([
    { result: { name: "Account 1" } },
    { error: { code: -32_007 } },
  ]);
});
