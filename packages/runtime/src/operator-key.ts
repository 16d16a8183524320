import { timingSafeEqual } from "node:crypto";
import { type Authenticate, type Caller, msg, SetupError, UnauthorizedError } from "@plinth/types";
import { keptSecret } from "./state-folder.ts";

const SHORTEST_KEY = 32;
const OPERATOR: Caller = { isOperator: true };

export interface OperatorKey {
  readonly secret: string;
  /** Where it is kept, if it was generated. */
  readonly file?: string;
}

export function findOperatorKey(given: string | undefined, dir: string): OperatorKey {
  const key: OperatorKey = given ? { secret: given } : keptSecret(dir, "operator.key");
  // Anything else could not be sent in a header.
  if (key.secret.length >= SHORTEST_KEY && /^[!-~]+( +[!-~]+)*$/.test(key.secret)) return key;
  throw new SetupError(
    `${key.file ?? "OPERATOR_KEY"} must hold at least ${SHORTEST_KEY} printable ASCII characters. Remove it to have one generated, or use \`openssl rand -hex 32\`.`,
  );
}

/** The operator key is the only credential. Any other is refused, not passed over. */
export function operatorKeyAuthentication(secret: string): Authenticate {
  const expected = Buffer.from(secret);
  return (header) => {
    if (
      /^bearer\b/i.test(header("authorization") ?? "") ||
      header("x-api-key") ||
      header("x-developer-key")
    ) {
      throw new UnauthorizedError(
        msg`This server has no accounts. Send the operator key in the X-Operator-Key header.`,
        "INVALID_TOKEN",
      );
    }
    const given = header("x-operator-key");
    if (given === undefined) return {};
    const bytes = Buffer.from(given);
    if (bytes.length === expected.length && timingSafeEqual(bytes, expected)) return OPERATOR;
    throw new UnauthorizedError(msg`The operator key is wrong.`, "INVALID_TOKEN");
  };
}
