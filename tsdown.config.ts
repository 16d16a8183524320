import { defineConfig } from "tsdown";

export default defineConfig({
  entry: {
    index: "packages/runtime/src/index.ts",
    testing: "packages/runtime/src/testing.ts",
    cli: "packages/cli/src/bin.ts",
    "hash-worker": "packages/core/src/write/hash-worker.js",
  },
  platform: "node",
  target: "node20.19",
  fixedExtension: false,
  dts: { entry: ["packages/runtime/src/index.ts", "packages/runtime/src/testing.ts"] },
  logLevel: "warn",
});
