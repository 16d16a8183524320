import { runCli } from "../packages/cli/src/cli.ts";

// `pnpm dev [dir] [options]` runs the CLI from its source, on examples/crm unless a folder is given.
const args = process.argv.slice(2).filter((arg) => arg !== "--");
const TAKES_A_VALUE = ["-p", "--port", "--host", "--db", "-o", "--output"];
const hasFolder = args.some(
  (arg, at) => !arg.startsWith("-") && !TAKES_A_VALUE.includes(args[at - 1] ?? ""),
);

await runCli(["dev", ...(hasFolder ? [] : ["examples/crm"]), ...args]);
