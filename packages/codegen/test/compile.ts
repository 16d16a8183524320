import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { requireWholeRun } from "../../../drivers/conformance/test/run.ts";

/** What the compiler says of a folder's TypeScript, at its strictest, with the package as it is built. */
export function compile(dir, root, more = {}) {
  const files = readdirSync(dir, { recursive: true })
    .filter((file) => /\.ts$/.test(file))
    .map((file) => join(dir, file));
  if (files.some((file) => readFileSync(file, "utf8").includes("plinth-runtime")))
    requireWholeRun("the build");
  const program = ts.createProgram(files, {
    strict: true,
    noUnusedLocals: false,
    noUncheckedIndexedAccess: true,
    verbatimModuleSyntax: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    types: [],
    paths: {
      "plinth-runtime": [join(root, "dist/index.d.ts")],
      "plinth-runtime/*": [join(root, "dist/*.d.ts")],
    },
    ...more,
  });
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const line = file
      ? file.text.split("\n")[file.getLineAndCharacterOfPosition(start).line].trim()
      : "";
    return `${line.slice(0, 160)}: ${ts.flattenDiagnosticMessageText(messageText, "\n").slice(0, 400)}`;
  });
}
