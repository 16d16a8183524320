import { createTestApp } from "plinth-runtime/testing";
import { expect, onTestFinished, test } from "vitest";

test("the assignee is reminded a day before a task is due, unless it is done", async () => {
  const app = await createTestApp(new URL(".", import.meta.url));
  onTestFinished(() => app.close());
  const ada = await app.system.accounts.create({ email: "ada@example.test" });
  const team = await app.system.object("teams").create({ name: "Crew" });
  const due = new Date(Date.now() + 5 * 86_400_000);
  await app.system.object("tasks").createMany([
    { team: team.id, due, title: "Paint", assignee: ada.id },
    { team: team.id, due, title: "Sand", assignee: ada.id, status: "done" },
    { team: team.id, due, title: "Sail" },
  ]);

  await app.advance("2d");
  expect(await app.mails()).toEqual([]);
  await app.advance("2d");
  expect(await app.mails()).toMatchObject([
    { to: "ada@example.test", subject: "Paint is due soon", text: expect.stringContaining("Crew") },
  ]);
});
