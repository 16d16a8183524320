import { readParameters, type Session } from "@plinth/core";
import { didYouMean } from "@plinth/schema";
import { isPlainObject, type Json, type JsonText, LimitError, msg, quote } from "@plinth/types";
import type { Context, Hono } from "hono";
import type { Endpoints } from "../http/exchange.ts";
import { composeFor } from "../http/large-answer.ts";
import { idempotencyKeyOf } from "../http/perform.ts";
import { bodyOnly } from "../rest/request.ts";
import { asRpcError, errorResponse, MessageError, readMessage } from "./errors.ts";
import { builtInMethod, listMethods, type Method, type Step } from "./methods.ts";

interface Call {
  readonly method: string;
  readonly params: object | undefined;
}

function isId(id: unknown): id is string | number | null {
  return id === null || typeof id === "string" || typeof id === "number";
}

function readCall(given: unknown): Call {
  const {
    jsonrpc,
    method,
    params,
    id = null,
  } = isPlainObject(given) ? given : ({} as Record<string, unknown>);
  const hasParams = params === undefined || (typeof params === "object" && params !== null);
  if (jsonrpc === "2.0" && typeof method === "string" && hasParams && isId(id))
    return { method, params };
  throw new MessageError(
    "request",
    msg`A request is {"jsonrpc": "2.0", "method": text, "params": list or object, "id": text or number}.`,
  );
}

/** A null stands for a parameter that is left out, since a list has no other way to skip one. */
function nameParams(
  { params: names, required }: Pick<Method, "params" | "required">,
  { method, params = [] }: Call,
): Record<string, unknown> {
  const entries = Array.isArray(params)
    ? params.map((value, at) => [names[at] ?? "", value])
    : Object.entries(params);
  const named = Object.fromEntries(entries.filter(([, value]) => value !== null));
  const fits =
    entries.every(([name]) => names.includes(name)) &&
    names.slice(0, required).every((name) => name in named);
  if (fits && typeof (named.objectName ?? "") === "string") return named;
  const signature = names.map((name, at) => (at < required ? name : `${name}?`)).join(", ");
  throw new MessageError(
    "params",
    msg`The parameters do not fit ${quote(`${method}(${signature})`)}.`,
  );
}

function stepFor(session: Session, call: Call): Step {
  const method = builtInMethod(call.method);
  if (method) return method.step(session, nameParams(method, call));
  const operation = session.engine.catalog.procedures.get(call.method);
  if (!operation)
    throw new MessageError(
      "method",
      msg`There is no method ${quote(call.method)}. ${didYouMean(call.method, listMethods(session))}`,
    );
  return {
    operation,
    input: Array.isArray(call.params)
      ? nameParams({ params: ["input"], required: 0 }, call).input
      : call.params,
  };
}

export function addRpcRoutes(app: Hono, { guarded, perform, spend, failure }: Endpoints): void {
  async function run(
    context: Context,
    session: Session,
    call: Call,
    at: number,
  ): Promise<Json | JsonText> {
    if (at > 0) await spend(session);
    if (call.method === "system.listMethods") {
      nameParams({ params: [], required: 0 }, call);
      return listMethods(session);
    }
    const { operation, input, answer } = stepFor(session, call);
    if (operation.runAsJson && idempotencyKeyOf(context) === undefined) {
      const ready = await operation.runAsJson(session, input);
      return answer ? answer(ready) : composeFor(session, ready);
    }
    const output = await perform(context, session, operation, input, String(at));
    return answer ? answer(output) : output;
  }

  /** Gives nothing for a notification, whatever came of it. */
  async function respond(
    context: Context,
    session: Session,
    given: unknown,
    at = 0,
  ): Promise<Json | JsonText | undefined> {
    const id = isPlainObject(given) && isId(given.id) ? given.id : undefined;
    let call: Call | undefined;
    try {
      call = readCall(given);
      const result = await run(context, session, call, at);
      return id === undefined ? undefined : composeFor(session, { jsonrpc: "2.0", id, result });
    } catch (error) {
      const body = failure(session, error);
      return call && id === undefined ? undefined : errorResponse(body, id ?? null);
    }
  }

  async function respondToAll(
    context: Context,
    session: Session,
    calls: readonly unknown[],
  ): Promise<Json | JsonText | undefined> {
    if (calls.length === 0)
      throw new MessageError("request", msg`A batch holds at least one request.`);
    if (calls.length > session.limits.batch_operations)
      throw new LimitError(
        msg`The batch has too many operations.`,
        "batch_operations",
        session.limits,
      );
    const responses: (Json | JsonText)[] = [];
    for (const [at, call] of calls.entries()) {
      const response = await respond(context, session, call, at);
      if (response) responses.push(response);
    }
    return responses.length > 0 ? composeFor(session, responses) : undefined;
  }

  const rpc = guarded(async (context, session) => {
    try {
      const message = await readMessage(context, session);
      const body = await (Array.isArray(message)
        ? respondToAll(context, session, message)
        : respond(context, session, message));
      return body ? { body } : { status: 204 };
    } catch (error) {
      if (!(error instanceof MessageError)) throw error;
      return { body: errorResponse(failure(session, error), null) };
    }
  }, asRpcError);
  app.on("POST", ["/rpc", "/api/rpc"], rpc);

  app.post(
    "/api/objectql",
    guarded(async (context, session) => {
      // Clients send `user`, but only a credential says who calls.
      const { op, object, args } = readParameters(
        await bodyOnly(context, session),
        ["op", "object", "args", "user", "ai_context"],
        "body",
      );
      const step = session.engine.catalog.findStep(session, object, op, args);
      return { body: await perform(context, session, step.operation, step.args) };
    }),
  );
}
