import { randomUUID } from "node:crypto";
import { type Json, msg, quote, type Text } from "@plinth/types";
import { LogicError } from "../../kernel/code/errors.ts";
import type { Session } from "../../kernel/session.ts";

/** A value that JSON would turn into `{}`, or into a list of numbers. */
interface Misfit {
  readonly kind: string;
  readonly mend: Text;
}

const BYTES = ["Response", "Blob", "File", "ArrayBuffer", "ReadableStream"];
const COLLECTIONS = /^(Map|Set|Headers|FormData|URLSearchParams|Generator|.*Iterator.*)$/;

function misfitOf(value: unknown): Misfit | undefined {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return undefined;
  const isOpaque = !("toJSON" in value);
  const tag = isOpaque && Symbol.toStringTag in value ? String(value[Symbol.toStringTag]) : "";
  if (tag === "Promise") return { kind: tag, mend: msg`Await it.` };
  if (COLLECTIONS.test(tag))
    return {
      kind: tag,
      mend: msg`Make it a list or an object, with Array.from or Object.fromEntries.`,
    };
  const isStream = isOpaque && Symbol.asyncIterator in value;
  if (!isStream && !BYTES.includes(tag) && !ArrayBuffer.isView(value)) return undefined;
  return {
    kind: tag || value.constructor?.name,
    mend: msg`Return its content as JSON values, with bytes as base64 text, or keep the bytes in a file field.`,
  };
}

/**
 * A handler's result as its caller will get it, once `cut` has taken out what is not for them. It
 * throws for a part that JSON would lose, while the work can still be undone.
 */
export function resultOf(
  { answerBudget }: Session,
  name: string,
  result: unknown,
  cut: (value: Json) => Json = (value) => value,
): Json {
  // A mark stands in for each misfit, since one that is cut away does no harm.
  let mark: string | undefined;
  const misfits: (Misfit & { key: string })[] = [];
  function replace(this: Record<string, unknown>, key: string, value: unknown): unknown {
    // A record that stands in it many times makes the text grow fast.
    if (!Array.isArray(this)) answerBudget?.answer(key);
    answerBudget?.answer(typeof value === "object" ? "" : value);
    // A Buffer has made itself a list by now, so the holder is asked for it.
    const misfit = typeof value === "object" ? misfitOf(this[key]) : undefined;
    if (!misfit) return value;
    mark ??= randomUUID();
    return `${mark} ${misfits.push({ ...misfit, key }) - 1}`;
  }
  const value = cut(JSON.parse(JSON.stringify(result, replace) ?? "null"));
  const kept = mark && new RegExp(`${mark} (\\d+)`).exec(JSON.stringify(value));
  const lost = kept && misfits[Number(kept[1])];
  if (!lost) return value;
  const what =
    lost.key === "" ? quote(lost.kind) : msg`${quote(lost.kind)} under ${quote(lost.key)}`;
  throw new LogicError(msg`${quote(name)} returned ${what}, which JSON cannot hold. ${lost.mend}`);
}
