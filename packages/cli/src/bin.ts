#!/usr/bin/env node
import { keepCompiledCode } from "./compile-cache.ts";

keepCompiledCode();
// Only now, since Node compiles a static import before any code runs.
const { runCli } = await import("./cli.ts");
await runCli(process.argv.slice(2));
