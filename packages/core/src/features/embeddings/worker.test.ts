import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { STORES, startApp, storesAmong } from "@plinth/test-support";
import { expect, onTestFinished, test, vi } from "vitest";

const objects = {
  notes: {
    fields: { title: { type: "text" }, v: { type: "vector", dimension: 2 } },
    ai: { search: { enabled: true, fields: ["title"], target_field: "v" } },
  },
};
const soon = (check) => vi.waitFor(check, { timeout: 15_000, interval: 25 });
const vectorsOf = (input, each = () => [1, 2]) =>
  JSON.stringify({ data: input.map((text) => ({ embedding: each(text) })) });

const FAILURES = {
  "answers 500": (response) => response.writeHead(500, { "retry-after": "0" }).end("{}"),
  "hangs up": (response) => response.destroy(),
  "gives nulls": (response, input) =>
    response.end(vectorsOf(input, (text) => (text.startsWith("long") ? [null, null] : [1, 2]))),
};

/** An app whose endpoint fails on each request that holds a text for which `isBad` holds. */
async function open(store, fail, isBad) {
  const server = createServer(async (request, response) => {
    const { input } = await json(request);
    if (input.some(isBad)) fail(response, input);
    else response.end(vectorsOf(input));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const logger = { info() {}, warn: vi.fn(), error: vi.fn() };
  const config = { ai: { url: `http://127.0.0.1:${server.address().port}` } };
  const app = await startApp({ objects, store: await STORES[store](), config, logger });
  const notes = app.createContext({ isSystem: true }).object("notes");
  const lacking = async () => (await notes.find({})).filter(({ v }) => !v).map(({ id }) => id);
  return { notes, logger, lacking };
}

test.each([
  ["answers 500", storesAmong("memory", "postgres").at(-1)],
  ["hangs up", "better-sqlite3"],
  ["gives nulls", "memory"],
])(
  "if the embeddings endpoint %s for one text, the others get vectors, and it does later (%s)",
  async (how, store) => {
    let isMended = false;
    const { notes, logger, lacking } = await open(
      store,
      FAILURES[how],
      (text) => text === "long" && !isMended,
    );
    await notes.createMany(["a", "b", "long", "c", "d"].map((id) => ({ id, title: id })));
    await soon(async () => expect(await lacking()).toEqual(["long"]));
    expect(logger.warn.mock.calls).toEqual([
      [
        expect.objectContaining({ object: "notes", record: "long" }),
        expect.stringContaining("again"),
      ],
    ]);

    isMended = true;
    vi.setSystemTime(Date.now() + 60_000);
    onTestFinished(() => void vi.useRealTimers());
    await notes.create({ title: "another" });
    await soon(async () => expect(await lacking()).toEqual([]));
  },
);

test("a whole batch of texts that fail to be embedded does not keep later records waiting", async () => {
  const { notes, lacking } = await open("memory", FAILURES["answers 500"], (text) =>
    text.startsWith("long"),
  );
  await notes.createMany(Array.from({ length: 33 }, (_, at) => ({ title: `long ${at}` })));
  await notes.create({ id: "z", title: "short" });
  await soon(async () => expect(await lacking()).not.toContain("z"));
});

test("an embeddings endpoint that fails on every text is blamed, and no record is", async () => {
  const { notes, logger } = await open("memory", FAILURES["answers 500"], () => true);
  await notes.create({ title: "a" });
  await soon(() => expect(logger.error).toHaveBeenCalled());
  expect(logger.warn).not.toHaveBeenCalled();
});
