import { folder } from "@plinth/test-support";
import { expect, onTestFinished, test } from "vitest";
import { createTestApp } from "../../../../runtime/src/test-app.ts";

test("the outbox keeps a record's change only if a subscription listens and the write commits", async () => {
  const app = await createTestApp(
    folder({
      "notes.object.yml": "fields: { n: { type: integer } }",
      "hear.subscription.ts": 'export default { on: ["notes.created"], handler() {} };',
    }),
  );
  onTestFinished(() => app.close());
  const notes = app.system.object("notes");
  await notes.create({ id: "a", n: 1 });
  await notes.update("a", { n: 2 });
  await expect(notes.createMany([{ id: "b" }, { id: "a" }])).rejects.toMatchObject({ status: 409 });
  expect(await app.events()).toMatchObject([{ name: "notes.created", payload: { id: "a", n: 1 } }]);
});
