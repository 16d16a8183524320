import { cancelJobs, findJob, type Job, listJobs, retryJobs, runJob } from "@plinth/core";
import { SetupError, shorten } from "@plinth/types";
import { Command } from "commander";
import { type AppOptions, asOperator, inApp, whichAndDir } from "../operator.ts";
import { counted, table, withProgress } from "../output.ts";

interface ListOptions extends AppOptions {
  readonly status?: string;
  readonly name?: string;
  readonly limit: string;
  readonly json?: boolean;
}

const LONGEST_ABOUT = 60;

/** What users have typed is quoted, so that it cannot send commands to the terminal. */
function quoted(text: string): string {
  return /^[\w@.:+-]*$/.test(text) ? text : JSON.stringify(text);
}

function describeResult({ last_result: result }: Job): string {
  return [result?.status, result?.at, result?.error && quoted(result.error)]
    .filter(Boolean)
    .join(" ");
}

function rowFor(job: Job): string[] {
  const { id, status, kind, name, due_at: dueAt, record, key, to, event } = job;
  return [
    id,
    status,
    kind,
    name,
    quoted(shorten(record ?? key ?? to ?? event ?? "", LONGEST_ABOUT)),
    dueAt ?? "",
    describeResult(job),
  ];
}

function list(
  dir: string | undefined,
  { status, name, limit, json, ...options }: ListOptions,
): Promise<void> {
  return asOperator(dir, options, async (session) => {
    const { items, meta } = await listJobs(session, { status, name, limit: Number(limit) });
    if (json) return JSON.stringify({ items, meta }, null, 2);
    if (items.length === 0) return "There are no such jobs.";
    const headings = ["id", "status", "kind", "name", "about", "due", "last result"];
    const more = meta.has_next
      ? ["There are more. Raise --limit, or narrow with --status or --name."]
      : [];
    return [...table([headings, ...items.map(rowFor)]), ...more].join("\n");
  });
}

/** This process works on the queue until nothing is due, since no server may be running. */
function run(which: string, dir: string | undefined, options: AppOptions): Promise<void> {
  return asOperator(dir, options, async (session, { app }) => {
    const id = await runJob(session, which);
    app.startWork();
    await withProgress("Running", app.settle());
    const job = await findJob(session, id);
    const result = job?.last_result;
    if (result?.status === "failed") throw new SetupError(`The job has failed: ${result.error}`);
    return !job || result?.status === "ok"
      ? "The job has run."
      : "The job is under way. `plinth jobs list` will show its result.";
  });
}

function retry(
  first: string | undefined,
  second: string | undefined,
  options: AppOptions,
): Promise<void> {
  const [which, dir] = whichAndDir(first, second, options);
  return asOperator(dir, options, async (session) => {
    const count = await retryJobs(session, which);
    return count === 0
      ? "There are no failed jobs."
      : `${counted(count, "job")} will be tried again, by the running server or at the next start.`;
  });
}

function cancel(which: string, dir: string | undefined, options: AppOptions): Promise<void> {
  return asOperator(
    dir,
    options,
    async (session) => `Cancelled ${counted(await cancelJobs(session, which), "job")}.`,
  );
}

export function jobsCommand(): Command {
  const idOrName = "a job's id, or a name for all its failed jobs";
  return new Command("jobs")
    .description("look at schedules, timers, jobs, mail and webhooks, and help them along")
    .addCommand(
      inApp(new Command("list").description("list what is scheduled, has failed and waits"))
        .option("--status <status>", "only scheduled, failed or waiting")
        .option("--name <name>", "only those of this automation, command or mail")
        .option("--limit <number>", "how many", "50")
        .option("--json", "print them as JSON")
        .action(list),
    )
    .addCommand(
      inApp(
        new Command("run")
          .description("run a job now, with all else that is due")
          .argument("<which>", "a job's id, or the name of an automation with a schedule"),
      ).action(run),
    )
    .addCommand(
      inApp(
        new Command("retry")
          .description("try failed jobs again")
          .argument("[which]", `${idOrName} (default: all)`),
      ).action(retry),
    )
    .addCommand(
      inApp(
        new Command("cancel")
          .description("remove a job, or leave out a schedule's next time")
          .argument("<which>", idOrName),
      ).action(cancel),
    );
}
