import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { serveCli } from "@plinth/test-support";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished, vi } from "vitest";

export const PASSWORD = "Password-1";
const DESKTOP = { width: 1280, height: 800 };
const PHONE = { width: 390, height: 780 };

const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ||
    String(
      execFileSync("sh", [
        "-c",
        "command -v chromium || command -v chromium-browser || command -v google-chrome",
      ]),
    ).trim(),
  args: ["--disable-gpu", "--disable-quic"],
});
afterAll(() => browser.close());

/** `plinth dev` on an app, with a way to make accounts. */
export async function serve(dir, db = "sqlite::memory:") {
  const server = await serveCli(["dev", dir, "--db", db, "--no-types"]);
  const addUser = (name, more) =>
    server.call("POST", "/api/v1/admin/users", {
      email: `${name}@example.test`,
      password: PASSWORD,
      ...more,
    });
  const printed = (pattern) => vi.waitUntil(() => pattern.exec(server.output.stdout)?.[0], 10_000);
  return { ...server, addUser, printed };
}

/** One person's browser. A script error, or anything that the page's policy had to stop, fails the test. */
export async function visit(url, options = {}) {
  const context = await browser.newContext({
    viewport: DESKTOP,
    locale: "en-US",
    timezoneId: "Asia/Shanghai",
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  const page = await context.newPage();
  const faults = [];
  page.setDefaultTimeout(10_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => {
    // Chromium also reports the handlers in the inert copy that DOMPurify parses, and then strips.
    const isInert = /\/purify/.test(message.location().url);
    if (/Content Security Policy/.test(message.text()) && !isInert) faults.push(message.text());
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);

  /** The open dialog, or else the page. */
  const front = async () =>
    (await page.locator("dialog[open]").count()) > 0 ? page.locator("dialog[open]") : page;
  const person = {
    page,
    field: (label) => page.getByLabel(label, { exact: true }).last(),
    press: async (name) =>
      (await front()).getByRole("button", { name, exact: true }).first().click(),
    follow: (name) => page.getByRole("link", { name, exact: true }).first().click(),
    sees: (text) => page.getByText(text).first().waitFor(),
    rows: () => page.locator("main tbody tr").allInnerTexts(),
    async fill(values) {
      for (const [label, value] of Object.entries(values)) await person.field(label).fill(value);
    },
    async signIn(name, more = {}) {
      await person.fill({ Email: `${name}@example.test`, Password: PASSWORD, ...more });
      await person.press("Sign in");
      await page.getByRole("navigation").waitFor();
    },
    /** Checks the screen's accessibility, and that it fits, at both widths. With SCREENSHOTS set, it saves pictures there. */
    async inspect(name) {
      await expect.poll(() => page.locator(".loading, [aria-busy=true], .spin").count()).toBe(0);
      if (!(await page.evaluate("Boolean(window.axe)"))) await page.evaluate(axe.source);
      for (const [size, viewport, colorScheme] of [
        ["phone", PHONE, "dark"],
        ["desktop", DESKTOP, "light"],
      ]) {
        await page.setViewportSize(viewport);
        await page.emulateMedia({ colorScheme });
        if (process.env.SCREENSHOTS)
          await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${size}.png`) });
        const { violations } = await page.evaluate("axe.run()");
        expect
          .soft(
            violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
            `${name}, ${size}`,
          )
          .toEqual([]);
        expect
          .soft(
            await page.evaluate("document.documentElement.scrollWidth - innerWidth"),
            `${name}, ${size}`,
          )
          .toBeLessThanOrEqual(0);
      }
    },
  };
  return person;
}

export async function signedIn(server, name, more, path = "") {
  await server.addUser(name, more);
  const person = await visit(`${server.url}/console${path}`);
  await person.signIn(name);
  return person;
}
