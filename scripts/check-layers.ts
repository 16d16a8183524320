import { join } from "node:path";
import { findCircles, findUpwardImports, readImports } from "./layers.ts";
import { ROOT } from "./messages.ts";

// Biome sees circles of values only. This also counts the imports of types.
const CORE = "packages/core/src";
const LARGEST_CIRCLE: Readonly<Record<string, number>> = {
  [CORE]: 10,
  "packages/server/src": 1,
  "drivers/sql/src": 1,
};

for (const [folder, most] of Object.entries(LARGEST_CIRCLE)) {
  const imports = readImports(join(ROOT, folder));
  const problems = [
    ...(folder === CORE ? findUpwardImports(imports) : []),
    ...findCircles(imports, most),
  ];
  for (const problem of problems) console.error(`${folder}: ${problem}`);
  if (problems.length > 0) process.exitCode = 1;
}
