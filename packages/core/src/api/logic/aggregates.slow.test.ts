import { folder, STORES, serveCli } from "@plinth/test-support";
import { expect, test } from "vitest";

test("of two commands that raise at one version, one gets 409", async () => {
  const dir = folder({
    "seen.object.yml": "fields: {}",
    "bump.command.ts": `
      const loaded = [];
      export default { async handler({ load }) {
        const counter = await load({ name: "Counter", initial: 0, apply: (count) => count + 1 }, "c");
        await new Promise((go) => loaded.push(go) >= 2 && loaded.map((each) => each()));
        await counter.raise("Bumped");
        return counter.state;
      } };`,
  });
  const { call } = await serveCli(["start", dir, "--db", await STORES.postgres()]);
  const replies = await Promise.all([1, 2].map(() => call("POST", "/api/bump")));
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect((await call("POST", "/api/bump")).body).toBe(2);
});
