import { createClient } from "@plinth/client";
import { createElement } from "react";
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
