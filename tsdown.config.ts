import { resolve } from "node:path";
import { defineConfig } from "tsdown";
import { build } from "vite";
import { licences } from "./scripts/bundle/licences.ts";
import { precompute } from "./scripts/bundle/precompute.ts";
import { trimKnex } from "./scripts/bundle/trim-knex.ts";

const common = {
  fixedExtension: false,
  logLevel: "warn",
  checks: { pluginTimings: false },
} as const;

/** GraphiQL and Swagger UI, with their licences. An app that installs Plinth gets these files and not their packages. */
const WEB_FILES = [
  "packages/server/web/*",
  "node_modules/graphiql/graphiql.min.{js,css}",
  "node_modules/react/umd/react.production.min.js",
  "node_modules/react-dom/umd/react-dom.production.min.js",
  "node_modules/swagger-ui-dist/{swagger-ui.css,swagger-ui-bundle.js,swagger-ui-bundle.js.LICENSE.txt,LICENSE,NOTICE}",
];

/**
 * Node takes far longer to load a package's many files than one bundle, so what every start needs is bundled. That is
 * each of the `devDependencies` that the source imports, and these, which are installed too because our types name them.
 * Hono is not: an app mounts our server in its own, and adds middleware to it, which needs one copy.
 */
const ALSO_BUNDLED = ["big.js", "knex"];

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
    deps: {
      onlyBundle: false,
      neverBundle: ["pg-native"],
      alwaysBundle: (id, importer) => ALSO_BUNDLED.includes(id) && !importer?.endsWith(".d.ts"),
    },
    outputOptions: { comments: false },
    // The same parser as modules, from which the bundler can drop what is unused.
    alias: { yaml: resolve("node_modules/yaml/browser/index.js") },
    plugins: [trimKnex(), precompute("packages/schema/src/built-ins/declarations.ts"), licences()],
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
  // It takes only types from the client, and those from the file beside it, so that both name the same classes.
  {
    ...common,
    entry: { react: "packages/react/src/index.ts" },
    platform: "neutral",
    target: "es2022",
    deps: { neverBundle: ["react", "@plinth/client"] },
    outputOptions: { paths: { "@plinth/client": "./client.js" } },
    dts: true,
  },
]);
