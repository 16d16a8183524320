import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import tsconfig from "./tsconfig.json" with { type: "json" };

const paths = {
  ...tsconfig.compilerOptions.paths,
  "@plinth/test-support": ["./drivers/conformance/test/support.ts"],
  // The build that Node picks. Vite would take another, and the two refuse each other's schemas.
  graphql: ["./node_modules/graphql/index.js"],
};

export default defineConfig({
  resolve: {
    alias: Object.entries(paths).map(([name, [path]]) => ({
      find: new RegExp(`^${name}$`),
      replacement: fileURLToPath(new URL(path, import.meta.url)),
    })),
  },
  test: {
    include: ["{packages,drivers,examples,docs,scripts}/**/*.test.ts"],
    globalSetup: ["./scripts/build-for-tests.ts", "./drivers/conformance/test/postgres.ts"],
    // No value may depend on the server's time zone, so the tests run far from UTC.
    env: {
      TZ: "Pacific/Auckland",
      DATABASE_URL: "",
      OPERATOR_KEY: "",
      SECRET_KEY: "",
      DEVELOPMENT_AUTH_ENABLED: "",
      PORT: "",
    },
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
