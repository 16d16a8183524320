import { defineConfig } from "tsdown";
import { build } from "vite";

const common = { fixedExtension: false, logLevel: "warn" } as const;

/** GraphiQL and Swagger UI, with their licences. An app that installs Plinth gets these files and not their packages. */
const WEB_FILES = [
  "packages/server/web/*",
  "node_modules/graphiql/graphiql.min.{js,css}",
  "node_modules/react/umd/react.production.min.js",
  "node_modules/react-dom/umd/react-dom.production.min.js",
  "node_modules/swagger-ui-dist/{swagger-ui.css,swagger-ui-bundle.js,swagger-ui-bundle.js.LICENSE.txt,LICENSE,NOTICE}",
];

export default defineConfig([
  {
    ...common,
    entry: {
      index: "packages/runtime/src/index.ts",
      testing: "packages/runtime/src/testing.ts",
      cli: "packages/cli/src/bin.ts",
      "hash-worker": "packages/core/src/kernel/passwords/hash-worker.js",
      "reader-thread": "drivers/sql/src/sqlite/reader-thread.js",
    },
    platform: "node",
    target: "node20.19",
    copy: WEB_FILES.map((from) => ({ from, to: "dist/web" })),
    onSuccess: () => build({ root: "packages/console" }).then(() => {}),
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
