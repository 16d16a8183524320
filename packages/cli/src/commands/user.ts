import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { text } from "node:stream/consumers";
import type { NewUser } from "@plinth/runtime";
import { currentServices, resetMfa, stateOf } from "@plinth/runtime/internal";
import { SetupError, type Values } from "@plinth/types";
import { Command, Option } from "commander";
import { DB_FLAG, withApp } from "../app.ts";

interface CreateOptions {
  readonly email: string;
  readonly password?: string;
  readonly name?: string;
  readonly role: NewUser["role"];
  readonly roles?: string;
  readonly project?: string;
  readonly db?: string;
}

/** Asks without showing what is typed, or reads a line from a pipe. */
async function askPassword(): Promise<string> {
  if (!process.stdin.isTTY) return (await text(process.stdin)).replace(/\r?\n$/, "");
  const silence = new Writable({ write: (_chunk, _encoding, done) => done() });
  const prompt = createInterface({ input: process.stdin, output: silence, terminal: true });
  process.stderr.write("Password: ");
  try {
    return await prompt.question("");
  } finally {
    prompt.close();
    process.stderr.write("\n");
  }
}

async function create(
  dir: string,
  { email, name, role, project, db, ...options }: CreateOptions,
): Promise<void> {
  const password = options.password ?? (await askPassword());
  if (password === "")
    throw new SetupError("The password is empty. Type one, pipe one in, or pass --password.");
  const roles = options.roles?.split(/[\s,]+/).filter(Boolean);
  await withApp(dir, db, async (app) => {
    const user = await app.createUser({
      email,
      password,
      role,
      roles,
      project,
      full_name: name ?? null,
    });
    process.stdout.write(`Created the ${user.role} ${user.email}, with the id ${user.id}.\n`);
    for (const { message } of (user._warnings ?? []) as Values[])
      process.stderr.write(`warning: ${message}\n`);
  });
}

function resetFactor(
  dir: string,
  options: Pick<CreateOptions, "email" | "project" | "db">,
): Promise<void> {
  return withApp(dir, options.db, async (app) => {
    const state = stateOf(app);
    const hadOne = await resetMfa(currentServices(state), state.engine, options);
    const outcome = hadOne
      ? "no longer has a second factor, and is signed out"
      : "has no second factor";
    process.stdout.write(`${options.email} ${outcome}.\n`);
  });
}

export function userCommand(): Command {
  return new Command("user")
    .description("manage accounts")
    .addCommand(
      new Command("create")
        .description("create an account that is active at once")
        .argument("[dir]", "the app's folder", ".")
        .requiredOption("--email <address>", "the address to sign in with")
        .option(
          "--password <password>",
          "the password, which others on this machine can then see (default: ask, or read standard input)",
        )
        .option("--name <name>", "the full name")
        .addOption(
          new Option("--role <role>", "the kind of account")
            .choices(["platform_operator", "developer", "end_user"])
            .default("end_user"),
        )
        .option("--roles <names>", "the app's roles, with commas between them")
        .option("--project <id>", "with tenancy, the project that an end user belongs to")
        .option(...DB_FLAG)
        .action(create),
    )
    .addCommand(
      new Command("reset-mfa")
        .description("take away a user's second factor, and end their logins")
        .argument("[dir]", "the app's folder", ".")
        .requiredOption("--email <address>", "the user's address")
        .option("--project <id>", "with tenancy, the id or sign-in name of an end user's project")
        .option(...DB_FLAG)
        .action(resetFactor),
    );
}
