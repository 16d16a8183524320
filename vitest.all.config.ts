import { defineConfig } from "vitest/config";
import { common, resolveToSource } from "./vitest.config.ts";

const node = {
  ...common,
  name: "node",
  globalSetup: ["./drivers/conformance/test/postgres.ts"],
};

const browser = {
  ...common,
  name: "browser",
  include: ["packages/console/test/*.browser.ts", "examples/*/*.browser.ts"],
  testTimeout: 120_000,
  expect: { poll: { timeout: 10_000 } },
};

/** The whole run: every test, on every store, with each file in a process of its own. */
export default defineConfig({
  test: {
    globalSetup: ["./scripts/build-for-tests.ts"],
    projects: [node, browser].map((test) => ({ resolve: resolveToSource(), test })),
  },
});
