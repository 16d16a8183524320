import type { Command } from "commander";
import { type ServeOptions, serve, servingCommand } from "../serve.ts";

export function startCommand(): Command {
  return servingCommand("start")
    .description("serve an app")
    .action((dir: string, options: ServeOptions) => serve(dir, options));
}
