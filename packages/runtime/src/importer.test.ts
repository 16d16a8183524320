import { realpathSync } from "node:fs";
import { folder } from "@plinth/test-support";
import { expect, onTestFinished, test, vi } from "vitest";
import { createImporter } from "./importer.ts";

// As on Windows, the importer's own calls spell paths with `\`, while jiti resolves imports with `/`.
vi.mock("node:path", async (actual) => {
  const path = await actual();
  return { ...path, normalize: path.win32.normalize };
});
vi.mock("node:fs", async (actual) => {
  const fs = await actual();
  return {
    ...fs,
    realpathSync: (path) => fs.realpathSync(path).replaceAll("/", "\\"),
    readFileSync: (path) => fs.readFileSync(path.replaceAll("\\", "/")),
  };
});

test.each([
  ["shared.ts", "user.ts"],
  ["user.ts", "shared.ts"],
])(
  "with Windows paths, a logic file that another imports runs once (%s, then %s)",
  async (...names) => {
    const ran = vi.fn();
    vi.stubGlobal("ran", ran);
    onTestFinished(() => void vi.unstubAllGlobals());
    const dir = folder({
      "shared.ts": "ran(); export const state = {};",
      "user.ts": 'export { state } from "./shared.ts";',
    });
    const seen = new Set();
    const importFile = await createImporter(dir, {}, seen);
    const states = new Set();
    for (const name of names) states.add((await importFile(`${dir}/${name}`)).state);

    expect([ran.mock.calls.length, states.size]).toEqual([1, 1]);
    expect([...seen].filter((path) => path.includes("shared"))).toEqual([
      realpathSync(`${dir}/shared.ts`),
    ]);
  },
);
