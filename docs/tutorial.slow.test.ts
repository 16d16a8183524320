import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folder, ROOT, runCli, serveCli, writeFiles } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { fileNameOf, patternOf, stepsOf } from "./steps.ts";

test("every step of the tutorial gives what it says, while requests keep succeeding", async () => {
  const home = folder({
    "bin/plinth": `#!/bin/sh\nexec "${process.execPath}" "${join(ROOT, "dist/cli.js")}" "$@"\n`,
    session: "",
  });
  chmodSync(join(home, "bin/plinth"), 0o755);
  const app = join(home, "todo");
  let [server, polling, isDone] = [];
  let latest = () => "";
  const statuses = new Set();

  for (const { language, code } of stepsOf("tutorial.md")) {
    if (language === "output")
      await vi.waitFor(() => expect(latest()).toMatch(patternOf(code)), { timeout: 20_000 });
    if (code === "plinth dev\n") {
      server = await serveCli(["dev"], { cwd: app });
      polling = (async () => {
        while (!isDone)
          statuses.add((await server.call("GET", "/api/data/tasks?expand=list")).status);
      })();
    } else if (language === "sh") {
      // Variables carry over from one step to the next, as in a terminal.
      const script = `set -a; . ${home}/session; ${code} export -p | grep ' AUTH=' > ${home}/session || true`;
      const env = { ...process.env, PATH: `${home}/bin:${process.env.PATH}`, API: server?.url };
      const output = String(
        execFileSync("sh", ["-ec", script], { cwd: server ? app : home, env, stdio: "pipe" }),
      );
      latest = () => output;
    } else if (language === "yaml") {
      const { stdout, stderr } = server.output;
      writeFiles(app, { [fileNameOf(code)]: code });
      latest = () =>
        server.output.stdout.slice(stdout.length) + server.output.stderr.slice(stderr.length);
    } else if (language === "ts") {
      writeFiles(app, {
        "src/main.ts": code.replace("http://127.0.0.1:3000", server.url),
        "package.json": '{ "type": "module" }',
      });
      mkdirSync(join(app, "node_modules"));
      symlinkSync(ROOT, join(app, "node_modules/plinth-runtime"));
      const run = (tool, ...args) =>
        runCli(args, { cwd: app, script: join(ROOT, "node_modules", tool) }).ended;
      await runCli(["types"], { cwd: app }).ended;
      expect(await run("typescript/bin/tsc")).toMatchObject({ code: 0, stdout: "" });
      const { stdout, stderr } = await run("tsx/dist/cli.mjs", "src/main.ts");
      latest = () => stdout + stderr;
    }
  }
  isDone = true;
  await polling;
  expect([...statuses]).toEqual([200]);
});
