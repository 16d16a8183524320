import { folder } from "@plinth/test-support";
import { expect, test } from "vitest";
import { serve, signedIn } from "./browser.ts";

const OPERATOR = { role: "platform_operator" };
const APP = {
  "plinth.config.yml": "auth: { bcrypt_cost: 4 }",
  "notes.object.yml": "fields: { title: { type: text } }",
  "notes.data.yml": "- { id: first, title: Groceries }",
};

test("the Back button asks before it loses what was typed", async () => {
  const user = await signedIn(await serve(folder(APP)), "operator", OPERATOR, "/data/notes");
  const goBack = (answer) =>
    Promise.all([
      user.page.waitForEvent("dialog").then((dialog) => dialog[answer]()),
      user.page.evaluate("history.back()"),
    ]);
  await user.follow("Groceries");
  await user.fill({ Title: "Errands" });

  await goBack("dismiss");
  await expect.poll(() => user.page.url()).toContain("id=first");
  expect(await user.field("Title").inputValue()).toBe("Errands");
  await goBack("accept");
  await user.sees("1–1 of 1");
});

test("on a phone, the menu opens, and closes for good when a link is followed", async () => {
  const user = await signedIn(await serve(folder(APP)), "operator", OPERATOR);
  const menu = user.page.locator("nav.sidebar");
  await user.page.setViewportSize({ width: 390, height: 780 });
  await menu.waitFor({ state: "hidden" });
  await user.press("Menu");
  await menu.getByRole("link", { name: "Notes" }).click();
  await user.sees("Groceries");
  expect(await menu.isVisible()).toBe(false);
  await user.page.goBack();
  await user.page.getByRole("heading", { name: "Overview" }).waitFor();
  expect(await menu.isVisible()).toBe(false);
});

test("the operator retries a dead letter once its cause is mended", async () => {
  const server = await serve(
    folder({
      ...APP,
      "copies.object.yml": "fields: { title: { type: text, unique: true } }",
      "copies.data.yml": "- { id: taken, title: Errands }",
      "copy.subscription.ts": `export default {
        on: ["notes.created"],
        attempts: 1,
        handler: ({ api }) => api.create("copies", { title: "Errands" }),
      };`,
    }),
  );
  const count = async (path) => (await server.call("GET", path)).body.items.length;
  await expect.poll(() => count("/api/v1/admin/dead-letters"), { timeout: 10_000 }).toBe(1);
  await server.call("DELETE", "/api/data/copies/taken");

  const user = await signedIn(server, "operator", OPERATOR, "/events");
  await user.press("Try again");
  await user.sees("No subscription has given up on an event.");
  await expect.poll(() => count("/api/data/copies"), { timeout: 10_000 }).toBe(1);
});
