import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative } from "node:path";
import { GENERATED_HEADER, generateTypes } from "@plinth/codegen";
import type { Engine } from "@plinth/core";
import { makeStateFolder, stateFolderOf } from "@plinth/runtime/internal";
import { editorSchemas, findPackage } from "@plinth/schema";
import { codeOf, reasonOf, SetupError } from "@plinth/types";
import { isFolder } from "./app.ts";

/* The files that follow from an app's model: its types, and the schemas for its editor. */

export const DEFAULT_OUTPUT = "src/generated";

type Typed = Pick<Engine, "model" | "logic">;

function contentOf(path: string): string | undefined {
  // Git may have changed the line endings.
  return statSync(path, { throwIfNoEntry: false })?.isFile()
    ? readFileSync(path, "utf8").replaceAll("\r\n", "\n")
    : undefined;
}

/** By path, what each file that is out of date should hold. With nothing, it should not be there. */
export function staleTypes(
  { model, logic }: Typed,
  output: string,
): Map<string, string | undefined> {
  if (existsSync(output) && !isFolder(output))
    throw new SetupError(`${output} is a file. Give --output a folder.`);
  const isGlobal = !relative(model.dir ?? ".", output).startsWith("..");
  const wanted = generateTypes(model, { logic, isGlobal });
  const present = existsSync(output)
    ? readdirSync(output).filter((name) => name.endsWith(".ts"))
    : [];
  const stale = new Map<string, string | undefined>();
  for (const name of new Set([...present, ...wanted.keys()])) {
    const path = join(output, name);
    const current = contentOf(path);
    const isOwn = current !== undefined && !current.startsWith(GENERATED_HEADER);
    if (isOwn && wanted.has(name))
      throw new SetupError(
        `${path} was not generated, so it is not overwritten. Move it, or choose another folder with --output.`,
      );
    if (!isOwn && current !== wanted.get(name)) stale.set(path, wanted.get(name));
  }
  return stale;
}

function writeAll(files: ReadonlyMap<string, string | undefined>): void {
  for (const [path, content] of files) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      if (content === undefined) rmSync(path);
      else writeFileSync(path, content);
    } catch (cause) {
      throw new SetupError({
        message: `Cannot write ${path} (${codeOf(cause) ?? reasonOf(cause)}). Make its folder writable.`,
        cause,
      });
    }
  }
}

/** Touches only the files that differ, and says how many those were. */
export function writeTypes(app: Typed, output: string): number {
  const stale = staleTypes(app, output);
  writeAll(stale);
  return stale.size;
}

/** These follow this version of Plinth, so they live in `.plinth/` and not in git. */
export function writeEditorFiles(dir: string): void {
  makeStateFolder(dir);
  // A tool that runs the app, such as tsx, follows these too. It takes the first, and the compiler the second.
  const declarations = (entry: string): string[] =>
    [entry, `${entry}.d.ts`].map((name) => join(findPackage(), "dist", name));
  const paths = {
    "plinth-runtime": declarations("index"),
    "plinth-runtime/client": declarations("client"),
    "plinth-runtime/testing": declarations("testing"),
  };
  const files = {
    ...Object.fromEntries(
      Object.entries(editorSchemas()).map(([kind, schema]) => [
        `schemas/${kind}.schema.json`,
        schema,
      ]),
    ),
    // An app with no node_modules still gets the package's types.
    "tsconfig.json": {
      compilerOptions: existsSync(join(dir, "node_modules/plinth-runtime")) ? {} : { paths },
    },
  };
  const contents = Object.entries(files).map(([name, value]): [string, string] => [
    join(stateFolderOf(dir), name),
    `${JSON.stringify(value, null, 2)}\n`,
  ]);
  writeAll(new Map(contents.filter(([path, content]) => contentOf(path) !== content)));
}
