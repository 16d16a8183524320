import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  logLevel: "warn",
  // Also when the tests build it, under their own NODE_ENV.
  define: { "process.env.NODE_ENV": '"production"' },
  oxc: { jsx: { development: false } },
  resolve: {
    alias: { "@plinth/client": fileURLToPath(new URL("../client/src/index.ts", import.meta.url)) },
  },
  build: {
    outDir: "../../dist/console",
    emptyOutDir: true,
    license: { fileName: "LICENSES.md" },
    // The directive "use client" in some libraries means nothing here.
    rolldownOptions: {
      checks: { pluginTimings: false },
      onLog: (level, log, report) => log.code === "MODULE_LEVEL_DIRECTIVE" || report(level, log),
    },
  },
});
