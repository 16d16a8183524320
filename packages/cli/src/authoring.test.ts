import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { folder, ROOT, runCli, writeFiles } from "@plinth/test-support";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { runCommand } from "../test/command.ts";

const plinth = (cwd, ...args) => runCommand(args, { cwd });

test("init makes an app that is clean, compiles, and is never written over", {
  tags: "slow",
}, async () => {
  const cwd = folder({ "app/tsconfig.json": "{}" });
  expect((await plinth(cwd, "init", "app")).stdout).toContain("tsconfig.json is there already");
  expect(await plinth(cwd, "init", "app")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("an app here already"),
  });
  await plinth(cwd, "init", "new");
  expect((await plinth(cwd, "check", "new", "--strict")).stdout).toBe(
    "2 objects, 0 errors, 0 warnings.\n",
  );
  expect(
    await runCli(["-p", "new"], { cwd, script: join(ROOT, "node_modules/typescript/bin/tsc") })
      .ended,
  ).toMatchObject({ code: 0, stdout: "" });
});

test("the editor's schemas take every file of ours, and mark a wrong key or value", async () => {
  const cwd = folder();
  await plinth(cwd, "init");
  const settings = JSON.parse(readFileSync(join(cwd, ".vscode/settings.json"), "utf8"))[
    "yaml.schemas"
  ];
  const ajv = new Ajv({ strict: false });
  const validators = Object.entries(settings).map(([schema, pattern]) => [
    pattern.replace("*", ""),
    ajv.compile(JSON.parse(readFileSync(join(cwd, schema), "utf8"))),
  ]);
  const errorsIn = (name, text) => {
    const validate = validators.find(([suffix]) => name.endsWith(suffix))?.[1];
    return validate && !validate(parse(text, { merge: true })) ? validate.errors : [];
  };

  const inFolders = ["examples", "objects", "starter", "bench/app"].flatMap((dir) =>
    readdirSync(join(ROOT, dir), { recursive: true })
      .filter((file) => file.endsWith(".yml"))
      .map((file) => [file, readFileSync(join(ROOT, dir, file), "utf8")]),
  );
  const inDocs = readdirSync(join(ROOT, "docs")).flatMap((page) =>
    page.endsWith(".md")
      ? [
          ...readFileSync(join(ROOT, "docs", page), "utf8").matchAll(/```yaml\n# (\S+)(.*?)```/gs),
        ].map(([, name, text]) => [name, text.replace(/^.*/, "")])
      : [],
  );
  for (const [name, text] of [...inFolders, ...inDocs])
    expect(errorsIn(name, text), name).toEqual([]);

  const wrong = [
    "lable: x",
    "fields: { a: { type: txet } }",
    "fields: { a: { type: text, reference_to: b } }",
    "fields: { a: { type: lookup, on_delete: drop } }",
    "permission_set: { allowRead: [{ rol: a }] }",
    "validation: [{ name: a, type: unknown }]",
  ];
  for (const text of wrong) expect(errorsIn("a.object.yml", text), text).not.toEqual([]);
  expect(errorsIn("plinth.config.yml", "limits: { page_size: many }")).not.toEqual([]);
  expect(errorsIn("plinth.config.yml", `limits:\n  page_size: \${SIZE}`)).toEqual([]);
});

test("types writes only what differs, removes what is left over, and keeps to its own files", async () => {
  const cwd = folder({
    "app/a.object.yml": "fields: {}",
    "app/b.object.yml": "fields: {}",
    "out/own.ts": "// Mine.",
  });
  const types = (...more) => plinth(cwd, "generate", "-s", "app", "-o", "out", ...more);
  expect((await types("--check")).code).toBe(1);
  expect((await types()).stdout).toBe("Updated 7 files in out.\n");
  expect((await types("--check")).code).toBe(0);
  rmSync(join(cwd, "app/b.object.yml"));
  expect((await types()).stdout).toBe("Updated 2 files in out.\n");
  expect([existsSync(join(cwd, "out/b.ts")), existsSync(join(cwd, "out/own.ts"))]).toEqual([
    false,
    true,
  ]);
  writeFiles(cwd, { "app/own.object.yml": "fields: {}" });
  expect(await types()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("is not overwritten"),
  });
});
