import Module from "node:module";
import { join } from "node:path";

/**
 * Has Node 22.8 and later keep the code that it compiles, for the next start. Node checks each entry against its source, and
 * does without the cache where it cannot write. The folder is in the installed package, and not in the shared temporary
 * one, so that only those who could change the code anyway can change the cache.
 */
export function keepCompiledCode(): void {
  const { enableCompileCache } = Module as { enableCompileCache?(folder: string): unknown };
  enableCompileCache?.(join(import.meta.dirname, "../node_modules/.cache/plinth"));
}
