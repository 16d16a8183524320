import type { Environment } from "@plinth/schema";

/** The names that `process.env` has from an app's `.env` file. Absent unless the process is the CLI's own. */
let fromFile: string[] | undefined;

/** From now on, an app's `.env` reaches its code as `process.env`. A program that only uses Plinth keeps its environment as it is. */
export function shareEnvFile(): void {
  fromFile ??= [];
}

/** The environment that the process was given. */
export function ownEnvironment(): Environment {
  return Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !fromFile?.includes(name)),
  );
}

/** Takes the variables of an app that has just been read, in place of those of its last version. */
export function adoptEnvironment(environment: Environment): void {
  if (!fromFile) return;
  const own = ownEnvironment();
  for (const name of fromFile) delete process.env[name];
  fromFile = Object.keys(environment).filter((name) => !Object.hasOwn(own, name));
  for (const name of fromFile) process.env[name] = environment[name];
}
