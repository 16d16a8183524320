import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join, normalize } from "node:path";
import { decodeText } from "@plinth/types";
import type { ModuleCache } from "jiti";
import { stateFolderOf } from "./state-folder.ts";

export type Exports = Record<string, unknown>;

const { cache: nodeCache } = createRequire(import.meta.url);

/** As in Node, CommonJS's default export is the whole of `module.exports`. */
function withDefault(exports: unknown): unknown {
  if (Object(exports) !== exports || "default" in (exports as object)) return exports;
  return Object.defineProperty(exports, "default", { value: exports });
}

function isAppsOwn(path: string): boolean {
  return !/[/\\]node_modules[/\\]/.test(path);
}

/**
 * Evaluates the app's files afresh, each once, and notes them in `seen`. Packages are left to Node.
 * `runtime` is what a file gets from `plinth-runtime`, whether or not the app has it installed.
 */
export async function createImporter(
  dir: string,
  runtime: Readonly<Record<string, object>>,
  seen: Set<string>,
): Promise<(path: string) => Promise<Exports>> {
  const { createJiti } = await import("jiti");
  const jiti = createJiti(import.meta.url, {
    fsCache: existsSync(stateFolderOf(dir)) && join(stateFolderOf(dir), "compiled"),
    moduleCache: false,
    interopDefault: false,
    virtualModules: runtime,
  });
  for (const path of seen) delete nodeCache[path];

  const modules: ModuleCache = {};
  const evaluate = (path: string): unknown => {
    seen.add(path);
    const source = decodeText(readFileSync(path));
    // CommonJS is evaluated at once, since `require` cannot wait.
    const isModule = !/\.c?js$/.test(path) || /^\s*(import|export)\b/m.test(source);
    return jiti.evalModule(source, {
      filename: path,
      async: isModule,
      forceTranspile: true,
      cache,
    });
  };
  // jiti hands plain JavaScript to Node, which never forgets a module. It asks this cache first.
  const cache: ModuleCache = new Proxy(modules, {
    get(_modules, spelling: string) {
      // On Windows jiti spells a path with `/`, and Node with `\`.
      const path = normalize(spelling);
      if (!isAppsOwn(path) || modules[path]) return modules[path];
      return {
        get exports() {
          const exports = evaluate(path);
          return exports instanceof Promise ? exports : withDefault(exports);
        },
      };
    },
  });

  return async (given) => {
    const path = realpathSync(given);
    const before = new Set(Object.keys(nodeCache));
    try {
      return (modules[path]?.exports ?? (await evaluate(path))) as Exports;
    } finally {
      for (const loaded of Object.keys(nodeCache))
        if (!before.has(loaded) && isAppsOwn(loaded)) seen.add(loaded);
    }
  };
}
