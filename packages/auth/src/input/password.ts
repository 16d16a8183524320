import { HashedPassword, type Problem, refuseIfAny, type Session } from "@plinth/core";
import { isStorableText, msg, quote, type Row, textsIn } from "@plinth/types";
import { problem } from "./body.ts";

const SHORTEST = 8;
/** bcrypt would ignore whatever comes after. */
const MOST_BYTES = 72;

export function passwordProblems(name: string, given: unknown): Problem[] {
  if (typeof given !== "string" || given === "")
    return [problem(name, "required", msg`${quote(name)} is required, as text.`)];
  if (!isStorableText(given))
    return [
      problem(
        name,
        "type",
        msg`A password cannot hold a NUL character or half of a surrogate pair.`,
      ),
    ];
  if (Buffer.byteLength(given) > MOST_BYTES)
    return [
      problem(
        name,
        "max_length",
        msg`A password has at most ${MOST_BYTES} bytes. Choose a shorter one.`,
      ),
    ];
  const isStrong =
    [...given].length >= SHORTEST &&
    [/\p{Lu}/u, /\p{Ll}/u, /\p{Nd}/u].every((kind) => kind.test(given));
  if (isStrong) return [];
  return [
    problem(
      name,
      "weak_password",
      msg`A password needs at least ${SHORTEST} characters, with an upper-case letter, a lower-case letter and a digit.`,
    ),
  ];
}

export async function hashPassword(
  { engine }: Session,
  name: string,
  given: unknown,
): Promise<HashedPassword> {
  refuseIfAny(passwordProblems(name, given));
  return new HashedPassword(await engine.passwords.hash(String(given)), String(given));
}

/** Takes as long whether or not there is such a user. */
export function isPasswordOf(
  { engine }: Session,
  user: Row | undefined,
  password: string,
): Promise<boolean> {
  const couldBe = Buffer.byteLength(password) <= MOST_BYTES && isStorableText(password);
  return engine.passwords.matches(
    couldBe ? password : "",
    couldBe ? textsIn(user?.password_hash)[0] : undefined,
  );
}
