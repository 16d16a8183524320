import { fileURLToPath } from "node:url";
import { configDefaults, defineConfig } from "vitest/config";
import tsconfig from "./tsconfig.json" with { type: "json" };

const paths = {
  ...tsconfig.compilerOptions.paths,
  "@plinth/test-support": ["./drivers/conformance/test/support.ts"],
  // The build that Node picks. Vite would take another, and the two refuse each other's schemas.
  graphql: ["./node_modules/graphql/index.js"],
};

/** Leads the names of the workspace's packages, and any more, to their source. */
export function resolveToSource(more = {}) {
  const alias = Object.entries({ ...paths, ...more }).map(([name, [path]]) => ({
    find: new RegExp(`^${name}$`),
    replacement: fileURLToPath(new URL(path, import.meta.url)),
  }));
  return { alias };
}

/** What the quick run and the whole run have in common. */
export const common = {
  include: ["{packages,drivers,examples,docs,scripts}/**/*.test.ts"],
  tags: [{ name: "slow", description: "Left out of the quick run, as a *.slow.test.ts file is." }],
  // No value may depend on the server's time zone, so the tests run far from UTC.
  env: {
    TZ: "Pacific/Auckland",
    DATABASE_URL: "",
    OPERATOR_KEY: "",
    SECRET_KEY: "",
    DEVELOPMENT_AUTH_ENABLED: "",
    PORT: "",
  },
  unstubEnvs: true,
  unstubGlobals: true,
  experimental: { fsModuleCache: true },
  maxWorkers: 2,
  testTimeout: 60_000,
  hookTimeout: 60_000,
};

/** The quick run: every feature, in process, on memory and SQLite. `vitest.all.config.ts` has the rest. */
export default defineConfig({
  // The examples import the package by its name, which otherwise leads to the build.
  resolve: resolveToSource({ "plinth-runtime/testing": ["./packages/runtime/src/testing.ts"] }),
  test: {
    ...common,
    exclude: [...configDefaults.exclude, "**/*.slow.test.ts"],
    tagsFilter: ["!slow"],
    env: { ...common.env, QUICK_RUN: "true" },
    // A worker imports the source once, and not once for each file. The whole run isolates them.
    isolate: false,
  },
});
