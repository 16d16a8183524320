import { defineConfig } from "vitest/config";
import root from "../../vitest.config.ts";

export default defineConfig({
  resolve: root.resolve,
  test: {
    ...root.test,
    include: ["packages/console/test/*.browser.ts"],
    globalSetup: ["./scripts/build-for-tests.ts"],
    testTimeout: 120_000,
    expect: { poll: { timeout: 10_000 } },
  },
});
