import { execFileSync } from "node:child_process";
import { folder, serveCli } from "@plinth/test-support";
import { expect, test } from "vitest";
import { fileNameOf, patternOf, stepsOf } from "./steps.ts";

const STEPS = stepsOf("teams.md");
const END = "--- end of step ---";

test("every step of the guide to teams gives what it says, and no other step is refused", async () => {
  const files = STEPS.filter(({ language }) => language === "yaml");
  const dir = folder(Object.fromEntries(files.map(({ code }) => [fileNameOf(code), code])));
  const { url } = await serveCli(["start", dir]);

  const commands = STEPS.flatMap(({ language, code }, at) =>
    language === "sh" ? { code, next: STEPS[at + 1] } : [],
  );
  const script = commands.map(({ code }) => `${code}echo '${END}'\n`).join("");
  const env = { ...process.env, API: url };
  const outputs = String(execFileSync("sh", ["-ec", script], { cwd: folder(), env })).split(END);

  expect(outputs).toHaveLength(commands.length + 1);
  for (const [at, { code, next }] of commands.entries()) {
    if (next?.language === "output") expect(outputs[at], code).toMatch(patternOf(next.code));
    else expect(outputs[at], code).not.toContain('"error"');
  }
});
