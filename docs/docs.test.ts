import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { checkApp } from "@plinth/runtime/internal";
import { folder, OPERATOR_KEY, ROOT, runCli, serveCli } from "@plinth/test-support";
import { DEFAULT_LIMITS } from "@plinth/types";
import { describe, expect, test } from "vitest";
import { compile } from "../packages/codegen/test/compile.ts";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(ROOT, page), "utf8");
const blocks = (page, language) =>
  [...read(page).matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map(
    ([, code]) => code,
  );

describe.each(PAGES)("the docs", (page) => {
  const mails = [...read(page).matchAll(/`(\S+\.mail\.md)`:\n\n```md\n(.*?)```/gs)].map((match) =>
    match.slice(1),
  );
  const files = [...blocks(page, "yaml").map((code) => [/^# (\S+)/.exec(code)[1], code]), ...mails];
  const logic = blocks(page, "ts").flatMap((code) => {
    const name = /^\/\/ (\S+\.\w+\.ts)$/m.exec(code)?.[1];
    return name ? [[name, code]] : [];
  });
  const requests = blocks(page, "sh").filter((code) => code.startsWith("curl"));
  // Its steps depend on each other, so it has a test of its own.
  const isTutorial = page === "docs/tutorial.md";

  test(`the links in ${page} lead somewhere`, () => {
    const broken = [...read(page).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]+))?\)/g)].filter(
      ([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        const heading = new RegExp(`^#+ ${anchor?.replaceAll("-", "[ -]")}$`, "im");
        return !existsSync(join(ROOT, target)) || (anchor && !heading.test(read(target)));
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  if (files.length > 0 && !isTutorial) {
    test(`the files in ${page} load without a warning`, async () => {
      const dir = folder({
        "other.object.yml": "fields: {}",
        ".env": `BOOKS_SECRET=whsec_${"A".repeat(32)}`,
        ...Object.fromEntries([...files, ...logic]),
      });
      expect((await checkApp(dir)).diagnostics).toEqual([]);
    });
  }

  if (logic.length > 0 && !isTutorial) {
    test(`the logic in ${page} compiles against its types`, { tags: "slow" }, async () => {
      const dir = folder(Object.fromEntries([...files, ...logic]));
      expect(await runCli(["types", dir]).ended).toMatchObject({ code: 0 });
      const onNode = { types: ["node"], typeRoots: [join(ROOT, "node_modules/@types")] };
      expect(compile(dir, ROOT, onNode)).toEqual([]);
    });
  }

  if (requests.length > 0 && !isTutorial) {
    test(`the requests in ${page} succeed, and find something`, { tags: "slow" }, async () => {
      const { url } = await serveCli(["start", "examples/crm", "--db", "memory:"]);
      for (const code of requests) {
        const output = execFileSync("sh", ["-ec", code], {
          env: { ...process.env, API: url, KEY: OPERATOR_KEY },
          stdio: "pipe",
        });
        expect(String(output), code).toMatch(/^\{/);
        expect(String(output), code).not.toMatch(/"error"|"items":\[\]/);
      }
    });
  }

  for (const code of blocks(page, "js")) {
    test(`the program in ${page} runs`, { tags: "slow" }, async () => {
      const dir = folder({ "main.mjs": code });
      mkdirSync(join(dir, "node_modules"));
      symlinkSync(ROOT, join(dir, "node_modules/plinth-runtime"));
      expect(await runCli([], { script: join(dir, "main.mjs") }).ended).toMatchObject({
        code: 0,
        stderr: "",
      });
    });
  }
});

test("every limit is listed with its default", () => {
  for (const [name, value] of Object.entries(DEFAULT_LIMITS)) {
    expect(read("docs/configuration.md")).toContain(
      `| \`${name}\` | ${value.toLocaleString("en")}`,
    );
  }
});
