import { stateOf } from "@plinth/runtime/internal";
import { folder, startApp } from "@plinth/test-support";
import { expect, test } from "vitest";
import { Relay } from "./relay.ts";

test("lost messages drop a cached answer that has only a ttl", async () => {
  const dir = folder({
    "notes.object.yml": "fields: { text: { type: text } }",
    "runs.query.ts": "let runs = 0;\nexport default { cache: { ttl: 60 }, handler: () => ++runs };",
  });
  const plinth = await startApp({ dir });
  const run = () => plinth.createContext({ isSystem: true }).call("runs");
  expect([await run(), await run()]).toEqual([1, 1]);

  new Relay(stateOf(plinth).app).missed();
  expect(await run()).toBe(2);
});
