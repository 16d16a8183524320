import { execFileSync } from "node:child_process";
import { createHmac } from "node:crypto";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { built, folder, ROOT, serveCli } from "@plinth/test-support";
import sharp from "sharp";
import { expect, test, vi } from "vitest";
import { CLIENT, startOpenId } from "../../packages/auth/test/providers.ts";
import { visit } from "../../packages/console/test/browser.ts";

const PAYMENTS_SECRET = "a secret of the payment provider";

/** Does what the README says of a copy, and checks its types too. */
function buildCopy() {
  const dir = folder();
  cpSync(import.meta.dirname, dir, {
    recursive: true,
    filter: (path) => !/\/\.(plinth|env)$/.test(path),
  });
  mkdirSync(join(dir, "node_modules"));
  symlinkSync(ROOT, join(dir, "node_modules/plinth-runtime"));
  for (const name of ["react", "react-dom", "@types"])
    symlinkSync(join(ROOT, "node_modules", name), join(dir, "node_modules", name));
  const run = (...args) => execFileSync(process.execPath, args, { cwd: dir, encoding: "utf8" });
  run(join(ROOT, "node_modules/vite/bin/vite.js"), "build", "web");
  run(built("cli.js"), "check", "--strict");
  run(built("cli.js"), "types");
  run(join(ROOT, "node_modules/typescript/bin/tsc"));
  return dir;
}

async function serveTeams() {
  const provider = await startOpenId((name) => ({
    email: `${name}@example.test`,
    email_verified: true,
    name: "Ada",
  }));
  const env = {
    SSO_ISSUER: provider.issuer,
    SSO_ID: CLIENT.client_id,
    SSO_SECRET: CLIENT.client_secret,
    PAYMENTS_SECRET,
  };
  const server = await serveCli(["dev", buildCopy()], { env });
  await provider.serve(`${server.url}/api/v1/auth/oauth/company/callback`);
  return {
    url: server.url,
    printed: (pattern) => vi.waitUntil(() => pattern.exec(server.output.stdout), 10_000),
    async pay(user, secret) {
      const body = JSON.stringify({ type: "payment.succeeded", user });
      const headers = { "x-signature": createHmac("sha256", secret).update(body).digest("hex") };
      return (await fetch(`${server.url}/hooks/payments`, { method: "POST", body, headers }))
        .status;
    },
  };
}

const cardsIn =
  ({ page }, column) =>
  () =>
    page.getByRole("region", { name: column }).getByRole("heading", { level: 4 }).allInnerTexts();

test("two users sign in, work on one board, and see each other's changes", async () => {
  const { url, printed, pay } = await serveTeams();
  const [ada, ben] = [await visit(url), await visit(url)];

  await ada.sees("Sign in with Company");
  expect(await ada.page.getByText("Google").count()).toBe(0);
  await ada.inspect("teams-sign-in");
  await ada.press("Sign in with Company");
  await ada.page.locator("input[name=name]").fill("ada");
  await ada.press("Allow");
  await ada.fill({ "New team": "Crew" });
  await ada.page.getByRole("button", { name: "Create team" }).dblclick();

  await ben.fill({ Email: "ben@example.test" });
  await ben.press("Mail me a code");
  const [, code] = await printed(/Mail to ben@.*?\s(\d{6})\s/s);
  await ben.fill({ "Code for ben@example.test": code });
  await ben.press("Sign in");
  await ben.fill({ "Your name": "Ben" });
  await ben.press("Continue");
  await ben.sees("You are in no team yet.");

  // As a viewer, Ben sees the team and its tasks come, and can add none.
  await ada.fill({ "Email of someone who has signed in": "ben@example.test" });
  await ada.press("Add member");
  await ada.fill({ Task: "Paint <b>the hull</b>", Due: new Date().toISOString().slice(0, 10) });
  await ada.page.locator("select[name=assignee]").selectOption("Ben");
  await ada.press("Add task");
  await expect.poll(cardsIn(ben, "To do")).toEqual(["Paint <b>the hull</b>"]);
  expect(await ben.page.getByRole("button", { name: "Add task" }).count()).toBe(0);
  await printed(/Mail to ben@example.test: Paint <b>the hull<\/b> is due soon/);

  await ada.field("Role of Ben").selectOption("editor");
  await ben.field("Status of Paint <b>the hull</b>").selectOption("Doing");
  await ben.fill({ Task: "Check the sails" });
  await ben.press("Add task");
  await expect.poll(cardsIn(ada, "Doing")).toEqual(["Paint <b>the hull</b>"]);
  await expect.poll(cardsIn(ada, "To do")).toEqual(["Check the sails"]);

  const { id } = await (await ada.page.request.get(`${url}/api/v1/auth/me`)).json();
  expect([
    await pay(id, "a guess"),
    await pay(id, PAYMENTS_SECRET),
    await pay(id, PAYMENTS_SECRET),
  ]).toEqual([403, 204, 204]);
  await ada.page.reload();
  await ada.sees("Pro");
  const buffer = await sharp({
    create: { width: 1200, height: 900, channels: 3, background: "teal" },
  })
    .jpeg()
    .toBuffer();
  await ada
    .field("Picture for Check the sails")
    .setInputFiles({ name: "sails.jpg", mimeType: "image/jpeg", buffer });
  const picture = ben.page.getByRole("img", { name: "Picture of Check the sails" });
  await expect
    .poll(() => picture.evaluate((img) => [img.naturalWidth, img.naturalHeight]))
    .toEqual([480, 240]);
  await ada.inspect("teams-board");
  // The double click has made one team.
  expect(await ada.page.getByRole("button", { name: "Crew" }).count()).toBe(1);

  await ada.press("Remove Ben");
  await ben.sees("You are in no team yet.");
  await ada.press("Sign out");
  await ada.sees("Mail me a code");
});
