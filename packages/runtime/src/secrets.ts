import { existsSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "@plinth/types";
import type { State } from "./state.ts";
import { keptSecret, stateFolderOf } from "./state-folder.ts";

const SHORTEST_KEY = 32;

/** Where an app's keys come from. */
export type Place = Pick<State, "environment" | "home">;

export interface Key {
  readonly secret: string;
  /** Where it is kept, if it was generated. */
  readonly file?: string;
}

function checked(key: Key, variable: string): Key {
  // Anything else could not be sent in a header.
  const isSendable = variable !== "OPERATOR_KEY" || /^[!-~]+( +[!-~]+)*$/.test(key.secret);
  if (key.secret.length >= SHORTEST_KEY && isSendable) return key;
  const kind = variable === "OPERATOR_KEY" ? "printable ASCII characters" : "characters";
  throw new SetupError(
    `${key.file ?? variable} must hold at least ${SHORTEST_KEY} ${kind}. Remove it to have one generated, or use \`openssl rand -hex 32\`.`,
  );
}

export function findOperatorKey(
  { environment, home }: Place,
  given: string | undefined = environment.OPERATOR_KEY,
): Key {
  return checked(given ? { secret: given } : keptSecret(home, "operator.key"), "OPERATOR_KEY");
}

/** The key that signs tokens, and then the one before it, whose tokens are still good. */
export function findSecretKeys(
  { environment, home }: Place,
  given: string | undefined = environment.SECRET_KEY,
): [string, ...string[]] {
  const { secret } = checked(
    given ? { secret: given } : keptSecret(home, "secret.key"),
    "SECRET_KEY",
  );
  const previous = environment.SECRET_KEY_PREVIOUS;
  return previous
    ? [secret, checked({ secret: previous }, "SECRET_KEY_PREVIOUS").secret]
    : [secret];
}

/** The keys for what is stored encrypted. Before `createServer` has named one, the app may have used the one in its folder. */
export function findVaultKeys(state: State): [string, ...string[]] {
  const keys = findSecretKeys(state, state.secretKey);
  const hasOther =
    state.environment.SECRET_KEY || existsSync(join(stateFolderOf(state.home), "secret.key"));
  return state.secretKey && hasOther ? [...keys, findSecretKeys(state)[0]] : keys;
}

export function allowsDevHeaders({ environment }: State): boolean {
  const { DEVELOPMENT_AUTH_ENABLED: given = "", NODE_ENV: mode } = environment;
  if (!/^(true|false|)$/i.test(given))
    throw new SetupError(`DEVELOPMENT_AUTH_ENABLED must be true or false, not \`${given}\`.`);
  const isOn = given.toLowerCase() === "true";
  if (isOn && mode?.toLowerCase() === "production")
    throw new SetupError(
      "DEVELOPMENT_AUTH_ENABLED=true lets anyone call as anyone, so it cannot be used with NODE_ENV=production. Remove it.",
    );
  return isOn;
}
