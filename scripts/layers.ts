import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, posix, sep } from "node:path";
import ts from "typescript";

/** Core's layers, the lowest first. A file may import from its own layer and from those before it. */
const LAYERS = ["kernel", "records", "api", "migrate", "features", "app.ts", "index.ts"];

/** By file, the files of the same folder tree that it imports, for values or for types. */
export type Imports = ReadonlyMap<string, readonly string[]>;

/** TypeScript's quicker `preProcessFile` misses `export * as name from`. */
function specifiersIn(node: ts.Node): string[] {
  let specifier: ts.Node | undefined;
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node))
    specifier = node.moduleSpecifier;
  else if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument))
    specifier = node.argument.literal;
  else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword)
    specifier = node.arguments[0];

  const found = specifier && ts.isStringLiteralLike(specifier) ? [specifier.text] : [];
  node.forEachChild((child) => void found.push(...specifiersIn(child)));
  return found;
}

export function readImports(root: string): Imports {
  const files = readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((file) => /(?<!\.test)\.ts$/.test(file))
    .map((file) => file.replaceAll(sep, "/"));
  return new Map(
    files.sort().map((file) => {
      const text = readFileSync(join(root, file), "utf8");
      const specifiers = specifiersIn(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
      const relative = specifiers.filter((specifier) => specifier.startsWith("."));
      return [file, relative.map((specifier) => posix.join(dirname(file), specifier))];
    }),
  );
}

function layerOf(file: string): number {
  return LAYERS.indexOf(file.split("/", 1)[0] ?? "");
}

/** A line for each file outside the layers, and for each import that runs upward. */
export function findUpwardImports(imports: Imports): string[] {
  return [...imports].flatMap(([file, targets]) => {
    if (layerOf(file) < 0)
      return `${file} is in no layer. Move it into ${LAYERS.slice(0, -2).join(", ")}.`;
    const above = targets.filter((target) => layerOf(target) > layerOf(file));
    return above.map(
      (target) =>
        `${file} imports ${target}, which is in a higher layer. Move what it needs down, or pass it in.`,
    );
  });
}

function reachableFrom(file: string, imports: Imports): Set<string> {
  const reached = new Set(imports.get(file));
  for (const each of reached) for (const next of imports.get(each) ?? []) reached.add(next);
  return reached;
}

/** A line for each group of over `most` files that all import each other, however indirectly. */
export function findCircles(imports: Imports, most: number): string[] {
  const reach = new Map([...imports.keys()].map((file) => [file, reachableFrom(file, imports)]));
  const circles = [...reach].map(([file, reached]) =>
    [...reached].filter((other) => reach.get(other)?.has(file)).sort(),
  );
  const tooLarge = circles
    .filter((circle) => circle.length > most)
    .map((circle) => circle.join(", "));
  return [...new Set(tooLarge)].map((files) => `These import each other in a circle: ${files}.`);
}
