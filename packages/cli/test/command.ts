import { ROOT, runCli } from "@plinth/test-support";
import { vi } from "vitest";
import { IS_QUICK } from "../../../drivers/conformance/test/run.ts";
import { runCli as runHere } from "../src/cli.ts";

/**
 * Runs a command that ends by itself, and gives its exit code and output. The quick run calls it in
 * this process, so only one may run at a time. The whole run starts the bundle.
 */
export async function runCommand(args, { cwd = ROOT } = {}) {
  if (!IS_QUICK) return runCli(args, { cwd }).ended;
  const output = { stdout: "", stderr: "" };
  const spies = Object.keys(output).map((stream) =>
    vi.spyOn(process[stream], "write").mockImplementation((text) => {
      output[stream] += text;
      return true;
    }),
  );
  const before = process.cwd();
  process.chdir(cwd);
  try {
    await runHere(args);
    return { code: process.exitCode ?? 0, ...output };
  } finally {
    process.exitCode = undefined;
    process.chdir(before);
    for (const spy of spies) spy.mockRestore();
  }
}
