import {
  listDeadLetters,
  listEvents,
  replay,
  retryDeadLetters,
  skipDeadLetters,
} from "@plinth/core";
import { InternalError, type Row, reasonOf, SetupError } from "@plinth/types";
import { Command, Option } from "commander";
import { type AppOptions, asOperator, inApp, whichAndDir } from "../operator.ts";
import { counted, table, withProgress } from "../output.ts";

interface ListOptions extends AppOptions {
  readonly name?: string;
  readonly limit: string;
  readonly dead?: boolean;
  readonly json?: boolean;
}

function list(
  dir: string | undefined,
  { name, limit, dead, json, ...options }: ListOptions,
): Promise<void> {
  return asOperator(dir, options, async (session) => {
    const window = { limit: Number(limit) };
    const { items } = await (dead
      ? listDeadLetters(session, window)
      : listEvents(session, { ...window, name }));
    if (json) return JSON.stringify({ items }, null, 2);
    if (items.length === 0)
      return dead ? "There are no dead letters." : "There are no such events.";
    const rows = dead
      ? [
          ["id", "subscription", "event", "error"],
          ...items.map((each) => [
            each.id,
            String(each.subscription),
            String((each.event as Row).name),
            JSON.stringify(each.error),
          ]),
        ]
      : [
          ["at", "event", "payload"],
          ...items.map((each) => [
            String(each.at),
            String(each.name),
            JSON.stringify(each.payload),
          ]),
        ];
    return table(rows).join("\n");
  });
}

function retry(
  first: string | undefined,
  second: string | undefined,
  options: AppOptions,
): Promise<void> {
  const [which, dir] = whichAndDir(first, second, options);
  return asOperator(dir, options, async (session) => {
    const retried = await retryDeadLetters(session, which);
    return retried === 0
      ? "There are no dead letters."
      : `${counted(retried, "dead letter")} will be tried again, by the running server or at the next start.`;
  });
}

function skip(which: string, dir: string | undefined, options: AppOptions): Promise<void> {
  return asOperator(
    dir,
    options,
    async (session) => `Skipped ${counted(await skipDeadLetters(session, which), "dead letter")}.`,
  );
}

function replayOne(
  name: string,
  dir: string | undefined,
  { force = false, ...options }: AppOptions & { force?: boolean },
): Promise<void> {
  return asOperator(dir, options, async ({ engine }) => {
    const { removed, events } = await withProgress("Replaying", replay(engine, name, force)).catch(
      (error) => {
        throw error instanceof InternalError
          ? new SetupError(`The handler failed, so nothing was changed: ${reasonOf(error.cause)}`)
          : error;
      },
    );
    return `Removed ${counted(removed, "record")} that ${name} had created, and replayed ${counted(events, "event")}.`;
  });
}

export function eventsCommand(): Command {
  const which = "the id of a dead letter or of its event, or a subscription's name";
  return new Command("events")
    .description("look at the event log, and help subscriptions along")
    .addCommand(
      inApp(new Command("list").description("list events, the latest first"))
        .option("--name <name>", "only events of this name, such as auth.login_failed")
        .addOption(new Option("--dead", "list the dead letters instead").conflicts("name"))
        .option("--limit <number>", "how many", "50")
        .option("--json", "print them as JSON")
        .action(list),
    )
    .addCommand(
      inApp(
        new Command("retry")
          .description("try dead letters again")
          .argument("[which]", `${which} (default: all)`),
      ).action(retry),
    )
    .addCommand(
      inApp(
        new Command("skip")
          .description("give up on dead letters, so that their streams go on")
          .argument("<which>", which),
      ).action(skip),
    )
    .addCommand(
      inApp(
        new Command("replay")
          .description(
            "delete the records that a subscription created, and run it on every event again",
          )
          .argument("<subscription>"),
      )
        .option("--force", "also if others have changed those records, or point to them")
        .action(replayOne),
    );
}
