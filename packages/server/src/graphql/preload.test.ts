import { expect, onTestFinished, test, vi } from "vitest";
import { preloadGraphql } from "./preload.ts";

test.each([undefined, "development"])("NODE_ENV is still %s after GraphQL has loaded", (mode) => {
  vi.stubEnv("NODE_ENV", mode);
  onTestFinished(() => vi.unstubAllEnvs());
  preloadGraphql();
  expect(process.env.NODE_ENV).toBe(mode);
});
