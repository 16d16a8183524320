import { defineConfig } from "tsdown";

const common = { fixedExtension: false, logLevel: "warn" } as const;

export default defineConfig([
  {
    ...common,
    entry: {
      index: "packages/runtime/src/index.ts",
      testing: "packages/runtime/src/testing.ts",
      cli: "packages/cli/src/bin.ts",
      "hash-worker": "packages/core/src/write/hash-worker.js",
    },
    platform: "node",
    target: "node20.19",
    dts: { entry: ["packages/runtime/src/index.ts", "packages/runtime/src/testing.ts"] },
  },
  // By itself, so that it is one file that a browser can load as it is.
  {
    ...common,
    entry: { client: "packages/client/src/index.ts" },
    platform: "neutral",
    target: "es2022",
    dts: true,
  },
]);
