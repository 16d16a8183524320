import { HashedPassword, type Problem, refuseIfAny, type Session } from "@plinth/core";
import { type CharacterKind, MOST_PASSWORD_BYTES, type PasswordPolicy } from "@plinth/schema";
import { isStorableText, type Message, msg, quote, type Row, textsIn } from "@plinth/types";
import { problem } from "./body.ts";

const KINDS: Readonly<Record<CharacterKind, { pattern: RegExp; name: Message }>> = {
  upper: { pattern: /\p{Lu}/u, name: msg`an upper-case letter` },
  lower: { pattern: /\p{Ll}/u, name: msg`a lower-case letter` },
  digit: { pattern: /\p{Nd}/u, name: msg`a digit` },
};

function describePolicy({ minLength, require }: PasswordPolicy): Message {
  const [first, second, third] = require.map((kind) => KINDS[kind].name);
  if (!first) return msg`A password needs at least ${minLength} characters.`;
  if (third)
    return msg`A password needs at least ${minLength} characters, with an upper-case letter, a lower-case letter and a digit.`;
  const kinds = second ? msg`${first} and ${second}` : first;
  return msg`A password needs at least ${minLength} characters, with ${kinds}.`;
}

export function passwordProblems({ engine }: Session, name: string, given: unknown): Problem[] {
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
  if (Buffer.byteLength(given) > MOST_PASSWORD_BYTES)
    return [
      problem(
        name,
        "max_length",
        msg`A password has at most ${MOST_PASSWORD_BYTES} bytes. Choose a shorter one.`,
      ),
    ];
  const policy = engine.model.config.auth.password;
  const isStrong =
    [...given].length >= policy.minLength &&
    policy.require.every((kind) => KINDS[kind].pattern.test(given));
  return isStrong ? [] : [problem(name, "weak_password", describePolicy(policy))];
}

export async function hashPassword(
  session: Session,
  name: string,
  given: unknown,
): Promise<HashedPassword> {
  refuseIfAny(passwordProblems(session, name, given));
  return new HashedPassword(await session.engine.passwords.hash(String(given)), String(given));
}

/** Takes as long whether or not there is such a user. */
export function isPasswordOf(
  { engine }: Session,
  user: Row | undefined,
  password: string,
): Promise<boolean> {
  const couldBe = Buffer.byteLength(password) <= MOST_PASSWORD_BYTES && isStorableText(password);
  return engine.passwords.matches(
    couldBe ? password : "",
    couldBe ? textsIn(user?.password_hash)[0] : undefined,
  );
}
