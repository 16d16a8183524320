import { ForbiddenError, type Json, type Message, msg, quote } from "@plinth/types";
import { LogicError } from "../../kernel/code/errors.ts";
import type { HttpRoute } from "../../kernel/code/logic.ts";
import type { Session } from "../../kernel/session.ts";
import { runHandler } from "./handler.ts";
import { requireDemand } from "./procedures.ts";
import { resultOf } from "./result.ts";

/** One request to a route. Its body has arrived, so no writer waits for a slow sender. */
export interface RouteCall {
  /** Each attempt gets a new one, since a body is read once and a deadlock runs the handler again. */
  request(): Request;
  readonly params: Readonly<Record<string, string>>;
  /** For a GET by a caller who is known by a cookie, which any link can cause. */
  readonly isReadOnly: boolean;
}

/** A server may have put a class of its own in place of the global one. */
function isResponse(value: unknown): value is Response {
  return value instanceof Response || Object(value)[Symbol.toStringTag] === "Response";
}

/** `Headers` lets control characters pass, and HTTP does not. */
function isSendable([name, value]: [string, string]): boolean {
  return (name === "content-length" ? /^\d+$/ : /^[\t\x20-\x7e\x80-\xff]*$/).test(value);
}

function faultIn({ status, headers, bodyUsed, body }: Response): Message | undefined {
  if (status < 200 || status > 599) return msg`its status is not from 200 to 599`;
  const [header] = [...headers].find((entry) => !isSendable(entry)) ?? [];
  if (header) return msg`its header ${quote(header)} has a value that HTTP does not allow`;
  return bodyUsed || body?.locked ? msg`its body has been read already` : undefined;
}

/** Throws while the work can still be undone. */
function readAnswer(
  session: Session,
  name: string,
  result: unknown,
): { response: Response } | { json: Json } {
  // As JSON it would be an empty object, and pass for a success.
  if (result instanceof Error) throw result;
  if (!isResponse(result)) return { json: resultOf(session, name, result) };
  const fault = faultIn(result);
  if (fault)
    throw new LogicError(msg`${quote(name)} returned a Response that cannot be sent: ${fault}.`);
  return { response: result };
}

export function authoriseRoute(session: Session, { isPublic, demand }: HttpRoute): void {
  if (!isPublic) requireDemand(session, demand);
}

export async function runRoute(
  session: Session,
  route: HttpRoute,
  { request, params, isReadOnly }: RouteCall,
): Promise<{ response: Response } | { json: Json }> {
  authoriseRoute(session, route);
  const name = `${route.route.method} ${route.route.path}`;
  const limit = route.isAtomic ? undefined : "bulk_seconds";
  const options = { name, isReadOnly, isAtomic: route.isAtomic && !isReadOnly, limit } as const;
  const facts = (): object => ({ request: request(), params: { ...params } });
  let thrown: unknown;
  const handler: HttpRoute["handler"] = async (context) => {
    thrown = undefined;
    try {
      return await route.handler(context);
    } catch (error) {
      thrown = error;
      throw error;
    }
  };
  try {
    return await runHandler(session, options, handler, facts, (result) =>
      readAnswer(session, name, result),
    );
  } catch (error) {
    // The way to refuse in a shape of one's own, and still undo the transaction.
    if (isResponse(thrown)) return readAnswer(session, name, thrown);
    const hasTriedToWrite = error instanceof LogicError && error.details.error_code === "READ_ONLY";
    if (!isReadOnly || !hasTriedToWrite) throw error;
    throw new ForbiddenError(
      msg`A GET with a cookie cannot change data, since a link on any site could cause it. Make the route a POST.`,
    );
  }
}
