import { folder } from "@plinth/test-support";
import { expect, test } from "vitest";
import { findCircles, findUpwardImports, readImports } from "./layers.ts";

const importsOf = (files) => readImports(folder(files));

test.each([
  'import { a } from "../records/a.ts";',
  'import type { A } from "../records/a.ts";',
  'export type { A } from "../records/a.ts";',
  'export * as a from "../records/a.ts";',
  'export type * as a from "../records/a.ts";',
  'type A = import("../records/a.ts").A;',
  'await import("../records/a.ts");',
])("the check of layers finds `%s` in the kernel", (line) => {
  const imports = importsOf({
    "kernel/k.ts": line,
    "records/a.ts": 'import "../kernel/other.ts";',
  });
  expect(findUpwardImports(imports)).toEqual([
    expect.stringContaining("kernel/k.ts imports records/a.ts"),
  ]);
});

test("the check of layers refuses a folder that is no layer, and passes over tests", () => {
  const imports = importsOf({ "misc/a.ts": "", "kernel/k.test.ts": 'import "../app.ts";' });
  expect(findUpwardImports(imports)).toEqual([expect.stringContaining("misc/a.ts is in no layer")]);
});

test("the check of circles counts the files in one, and not those that it only reaches", () => {
  const imports = importsOf({
    "a.ts": 'import type { B } from "./b.ts";',
    "b.ts": 'import "./c.ts"; import "./d.ts";',
    "c.ts": 'import "./a.ts";',
    "d.ts": "",
  });
  expect(findCircles(imports, 2)).toEqual([expect.stringContaining("a.ts, b.ts, c.ts.")]);
  expect(findCircles(imports, 3)).toEqual([]);
});
