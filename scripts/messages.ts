import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

export const ROOT: string = fileURLToPath(new URL("..", import.meta.url));

function templatesIn(node: ts.Node): string[] {
  const found: string[] = [];
  if (ts.isTaggedTemplateExpression(node) && ts.isIdentifier(node.tag) && node.tag.text === "msg") {
    const { template } = node;
    const spans = ts.isTemplateExpression(template) ? template.templateSpans : [];
    const head = ts.isTemplateExpression(template) ? template.head.text : template.text;
    found.push(head + spans.map(({ literal }, at) => `{${at}}${literal.text}`).join(""));
  }
  ts.forEachChild(node, (child) => void found.push(...templatesIn(child)));
  return found;
}

/** The English of every `msg` in the source. */
export function findMessages(): string[] {
  const folders = ["packages", "drivers"].flatMap((group) =>
    readdirSync(join(ROOT, group)).map((name) => join(ROOT, group, name, "src")),
  );
  const files = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => join(folder, file)),
  );
  const templates = files
    .filter((file) => file.endsWith(".ts") && !file.endsWith(".test.ts"))
    .flatMap((file) =>
      templatesIn(ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest)),
    );
  return [...new Set(templates)].sort();
}
