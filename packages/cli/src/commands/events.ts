import { listEvents } from "@plinth/core";
import { stateOf } from "@plinth/runtime/internal";
import { Command } from "commander";
import { DB_FLAG, withApp } from "../app.ts";
import { table } from "../output.ts";

interface ListOptions {
  readonly name?: string;
  readonly limit: string;
  readonly json?: boolean;
  readonly db?: string;
}

async function list(dir: string, { name, limit, json, db }: ListOptions): Promise<void> {
  await withApp(dir, db, async (app) => {
    const session = stateOf(app).engine.session({ isOperator: true }, "library");
    const { items } = await listEvents(session, { name, limit: Number(limit) });
    if (json) return void process.stdout.write(`${JSON.stringify({ items }, null, 2)}\n`);
    const rows = items.map((event) => [
      String(event.at),
      String(event.name),
      JSON.stringify(event.payload),
    ]);
    process.stdout.write(
      rows.length > 0
        ? `${table([["at", "event", "payload"], ...rows]).join("\n")}\n`
        : "There are no such events.\n",
    );
  });
}

export function eventsCommand(): Command {
  return new Command("events").description("look at the event log").addCommand(
    new Command("list")
      .description("list events, the latest first")
      .argument("[dir]", "the app's folder", ".")
      .option("--name <name>", "only events of this name, such as auth.login_failed")
      .option("--limit <number>", "how many", "50")
      .option("--json", "print them as JSON")
      .option(...DB_FLAG)
      .action(list),
  );
}
