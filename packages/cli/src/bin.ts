#!/usr/bin/env node
import { keepCompiledCode } from "./compile-cache.ts";

keepCompiledCode();
// Only now, since Node compiles a static import before any code runs.
const { main } = await import("./cli.ts");
await main();
