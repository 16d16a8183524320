import { realpathSync } from "node:fs";
import { folder } from "@plinth/test-support";
import { expect, onTestFinished, test, vi } from "vitest";
import { createImporter } from "./importer.ts";

// On Windows, Node spells a path with `\` and jiti with `/`. Here only the last separator differs,
// since a path must start with `/` to be absolute.
const native = vi.hoisted(() => (path) => path.replace(/\/(?=[^/\\]*$)/, "\\"));
vi.mock("node:path", async (actual) => ({ ...(await actual()), normalize: native }));
vi.mock("node:fs", async (actual) => {
  const fs = await actual();
  return {
    ...fs,
    realpathSync: (path) => native(fs.realpathSync(path)),
    readFileSync: (path) => fs.readFileSync(path.replace("\\", "/")),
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
