import { createClient } from "@plinth/client";
import { createElement } from "react";
import { createRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { expect, test, vi } from "vitest";
import { PlinthProvider, useAuth, useLive, useRecord } from "./index.ts";

/* In a browser, the hooks are tested through examples/teams. */

function Page() {
  const states = [useAuth(), useLive("tasks"), useRecord("tasks", "a"), useRecord("tasks", null)];
  return states.map(({ isLoading }) => (isLoading ? "loading" : "done")).join(" ");
}

test("on a server, the hooks ask for nothing and are loading", () => {
  const fetch = vi.fn();
  const client = createClient({ url: "", cookies: true, fetch });
  const page = createElement(PlinthProvider, { client }, createElement(Page));
  expect(renderToString(page)).toBe("loading loading loading done");
  expect(fetch).not.toHaveBeenCalled();
});

test("a hook without a provider says what is missing", () => {
  expect(() => renderToString(createElement(Page))).toThrow(/PlinthProvider/);
});

test("a query that the client refuses gives an error, and leaves the page standing", async () => {
  // All that React needs of a document, for a page that shows nothing.
  const container = { nodeType: 1, tagName: "div", ownerDocument: null, addEventListener() {} };
  vi.stubGlobal("window", { HTMLIFrameElement: class {} });
  const states = [];
  function Mine() {
    states.push(useLive("tasks", { filters: { owner: undefined } }));
  }
  const root = createRoot(container);
  root.render(
    createElement(PlinthProvider, { client: createClient({ url: "" }) }, createElement(Mine)),
  );
  await expect.poll(() => states.at(-1)?.error?.message).toMatch(/undefined at `owner`/);
  root.unmount();
});
