import type { Session } from "@plinth/core";
import {
  composeJson,
  isPlainObject,
  type Json,
  type JsonText,
  nextTurn,
  type ReadyJson,
  streamOf,
  textOf,
} from "@plinth/types";
import type { Reply } from "./reply.ts";

/* Spelling out tens of megabytes at once would hold up every other request. */

const LARGE_BYTES = 2_000_000;
const CHARACTERS_PER_TURN = 500_000;
/** Below this, a value is spelt whole. That bounds the work on deeply nested JSON fields. */
const MOST_DEPTH = 8;

export function hasLargeAnswer({ answerBudget, limits }: Session): boolean {
  return answerBudget !== undefined && limits.answer_bytes - answerBudget.answerRoom > LARGE_BYTES;
}

function holdsMore(value: object): boolean {
  return Object.values(value).some((each) => typeof each === "object" && each !== null);
}

function* piecesOf(value: ReadyJson, depth = 0): Generator<string> {
  if (depth < MOST_DEPTH && Array.isArray(value) && holdsMore(value)) {
    for (const [at, item] of value.entries()) {
      yield at === 0 ? "[" : ",";
      yield* piecesOf(item ?? null, depth + 1);
    }
    yield "]";
  } else if (depth < MOST_DEPTH && isPlainObject(value) && holdsMore(value)) {
    const members = Object.entries(value).filter(([, each]) => each !== undefined);
    for (const [at, [key, each]] of members.entries()) {
      yield `${at === 0 ? "{" : ","}${JSON.stringify(key)}:`;
      yield* piecesOf(each as ReadyJson, depth + 1);
    }
    yield "}";
  } else yield textOf(value as JsonText);
}

async function* bytesOf(value: ReadyJson): AsyncGenerator<Uint8Array> {
  let text = "";
  for (const piece of piecesOf(value)) {
    text += piece;
    if (text.length < CHARACTERS_PER_TURN) continue;
    yield Buffer.from(text);
    text = "";
    await nextTurn();
  }
  yield Buffer.from(text);
}

/** The same reply, with a body that is spelt as it is sent. */
export function streamed({ body, ...reply }: Reply): Reply {
  if (body === undefined) return reply;
  const headers = { "content-type": "application/json", ...reply.headers };
  return { ...reply, headers, content: streamOf(bytesOf(body)) };
}

/** As `composeJson`, but a large answer is left as it is, for `streamed` to spell. */
export function composeFor(session: Session, value: ReadyJson): Json | JsonText {
  return hasLargeAnswer(session) ? (value as Json) : composeJson(value);
}
