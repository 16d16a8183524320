import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { load } from "@plinth/runtime/internal";
import { findPackage, listAppFiles } from "@plinth/schema";
import { SetupError } from "@plinth/types";
import { Command } from "commander";
import { DEFAULT_OUTPUT, writeEditorFiles, writeTypes } from "../generated.ts";
import { shellQuote } from "../output.ts";

/** npm leaves some dot-files out of a package, so the template has `_` in place of each leading dot. `.txt` hides a file from our own tools. */
function starterFiles(): Map<string, string> {
  const root = join(findPackage(), "starter");
  const paths = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((path) =>
    statSync(join(root, path)).isFile(),
  );
  return new Map(
    paths
      .sort()
      .map((path) => [
        path.replace(/^_/, ".").replace(/\.txt$/, ""),
        readFileSync(join(root, path), "utf8"),
      ]),
  );
}

/** A project may have these already, and then keeps its own. */
const SET_UP = /^(\.|tsconfig\.json$)/;

async function init(dir: string): Promise<void> {
  if (statSync(dir, { throwIfNoEntry: false })?.isFile())
    throw new SetupError(`${dir} is a file. Give a folder, which need not exist yet.`);
  const [existing] = existsSync(dir) ? listAppFiles(dir).filter((path) => path !== ".env") : [];
  if (existing)
    throw new SetupError(
      `There is an app here already (${join(dir, existing)}). Run \`plinth dev\`, or give another folder.`,
    );

  const lines: string[] = [];
  for (const [path, content] of starterFiles()) {
    const target = join(dir, path);
    const isKept = SET_UP.test(path) && existsSync(target);
    lines.push(`  ${path}${isKept ? " is there already, and is left as it is" : ""}`);
    if (isKept) continue;
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, content, { flag: "wx" });
  }
  writeEditorFiles(dir);
  writeTypes(await load({ dir: resolve(dir) }), join(dir, DEFAULT_OUTPUT));
  const next =
    dir === "." ? "plinth dev" : `plinth dev ${/^[\w./-]+$/.test(dir) ? dir : shellQuote(dir)}`;
  process.stdout.write(
    `${[`Created an app in ${resolve(dir)}:`, ...lines, `  ${DEFAULT_OUTPUT}/`, "", `Serve it with: ${next}`].join("\n")}\n`,
  );
}

export function initCommand(): Command {
  return new Command("init")
    .description("create a small working app")
    .argument("[dir]", "its folder", ".")
    .action(init);
}
