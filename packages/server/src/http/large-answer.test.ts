import { fc } from "@plinth/test-support";
import { JsonText } from "@plinth/types";
import { expect, test } from "vitest";
import { serveApp } from "../../test/serve.ts";
import { streamed } from "./large-answer.ts";

const textSent = (body) => new Response(streamed({ body }).content).text();

test("an answer that is spelt in turns has the text of JSON.stringify", async () => {
  const property = fc.asyncProperty(fc.jsonValue({ maxDepth: 10 }), async (value) => {
    const answer = { value, none: undefined, list: [value, undefined, []] };
    expect(await textSent(answer)).toBe(JSON.stringify(answer));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
  expect(await textSent({ items: new JsonText("[1]") })).toBe('{"items":[1]}');
});

test("a large answer arrives whole, as a list, as one record and through JSON-RPC", async () => {
  const { app, call } = await serveApp({
    objects: {
      books: { fields: {} },
      pages: { fields: { text: { type: "textarea" }, book: { reference_to: "books" } } },
    },
  });
  const context = app.createContext({ isSystem: true });
  await context.object("books").create({ id: "b" });
  await context
    .object("pages")
    .createMany(Array.from({ length: 40 }, () => ({ book: "b", text: "😀".repeat(40_000) })));
  const query = { expand: "pages" };
  const [book] = await context.object("books").find(query);

  expect((await call("GET", "/api/data/books?expand=pages")).body.items).toEqual([book]);
  expect((await call("GET", "/api/data/books/b?expand=pages")).body).toEqual(book);
  const request = { jsonrpc: "2.0", id: 1, method: "object.find", params: ["books", query] };
  expect((await call("POST", "/rpc", request)).body.result).toEqual([book]);
  const small = { ...request, params: ["books"] };
  const { body } = await call("POST", "/rpc", [small, request, small]);
  expect(body.map(({ result }) => result[0].pages?.length)).toEqual([undefined, 40, undefined]);
});
