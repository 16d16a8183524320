import { folder } from "@plinth/test-support";
import { expect, test } from "vitest";
import { serveApp } from "../../../../server/test/serve.ts";

/** A command, a query and an action, which each return the expression. */
async function serve(expression, output = "undefined") {
  const imports = 'import { Readable } from "node:stream";';
  const write = `async handler({ api }) { await api.create("notes", {}); return ${expression}; }`;
  const files = {
    "notes.object.yml": "fields: { title: { type: text } }\nactions: { send: { type: global } }",
    "notes.action.ts": `${imports} export const send = { ${write} };`,
    "make.command.ts": `${imports} export default { output: ${output}, ${write} };`,
    "look.query.ts": `${imports} export default { handler: () => (${expression}) };`,
  };
  return (await serveApp({ dir: folder(files) })).call;
}

test.each([
  ['new Response("a")', "`Response`, which", "base64"],
  ['Buffer.from("a")', "`Buffer`, which", "base64"],
  ["{ files: [{ bytes: new Uint8Array(1) }] }", "`Uint8Array` under `bytes`", "base64"],
  ['[new Blob(["a"])]', "`Blob` under `0`", "base64"],
  ['new Blob(["a"]).stream()', "`ReadableStream`", "base64"],
  ['Readable.from(["a"])', "`Readable`", "base64"],
  ["{ byId: new Map([[1, 2]]) }", "`Map` under `byId`", "Object.fromEntries"],
  ["[1].values()", "`Array Iterator`", "Array.from"],
  ["{ total: Promise.resolve(1) }", "`Promise` under `total`", "Await it"],
])("a handler that returns %s is an error that names the mend", async (expression, what, mend) => {
  const call = await serve(expression);
  for (const path of ["operations/make", "operations/look", "data/notes/actions/send"]) {
    const { status, body } = await call("POST", `/api/${path}`, {});
    expect([status, body.error?.message]).toEqual([500, expect.stringContaining(what)]);
    expect(body.error.message).toContain(mend);
  }
  expect((await call("GET", "/api/data/notes")).body.items).toEqual([]);
});

test("a result may hold dates, instances, and anything that its output schema cuts away", async () => {
  const call = await serve(
    "{ kept: [new Date(0), new (class { a = 1 })(), new (class extends Set { toJSON() { return [2]; } })()], raw: new Response() }",
    '{ type: "object", properties: { kept: {} } }',
  );
  expect((await call("POST", "/api/operations/make", {})).body).toEqual({
    kept: ["1970-01-01T00:00:00.000Z", { a: 1 }, [2]],
  });
});
