import { folder, OPERATOR_KEY } from "@plinth/test-support";
import { expect, test } from "vitest";
import { DESK } from "../../test/desk.ts";
import { serveApp } from "../../test/serve.ts";

const SORT = `export default { handler: () => null, input: { type: "object", properties: {
  default: { type: "array" }, shape: { type: "object", const: { type: "array" } },
  names: { type: "array", items: { type: "string" } } } } };`;

test("every list in an MCP tool's schema has items, and data in a schema stays as it is", async () => {
  const files = { ...DESK, "plinth.config.yml": "", "sort.command.ts": SORT };
  const { url } = await serveApp({ dir: folder(files) });
  const reply = await fetch(`${url}/mcp`, {
    method: "POST",
    headers: {
      "x-operator-key": OPERATOR_KEY,
      "content-type": "application/json",
      accept: "application/json, text/event-stream",
    },
    body: JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/list" }),
  });
  const lacking = [];
  const { result } = JSON.parse(/{.*}/.exec(await reply.text())[0], (key, value) => {
    if ([value?.type].flat().includes("array") && !value.items) lacking.push(key);
    return value;
  });
  expect(lacking).toEqual(["const"]);
  expect(result.tools.find(({ name }) => name === "sort").inputSchema.properties).toEqual({
    default: { type: "array", items: {} },
    shape: { type: "object", const: { type: "array" } },
    names: { type: "array", items: { type: "string" } },
  });
});
