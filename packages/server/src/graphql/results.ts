import { composeJson, type ReadyJson } from "@plinth/types";
import type { ExecutionResult, FormattedExecutionResult, GraphQLError } from "graphql";
import { formatEvent, KEEP_ALIVE, KEEP_ALIVE_MS } from "../http/event-stream.ts";
import { completeError, errorFor, type Scope } from "./scope.ts";

/** A result as it is sent. Aliases and shared records can make its text far longer than all that was read. */
export function finish(
  { data, errors = [] }: ExecutionResult,
  scope: Scope,
): FormattedExecutionResult {
  const { session } = scope;
  const told = errors.map((error) => completeError(error, scope).toJSON());
  try {
    const { budget } = session.withNewBudget();
    budget?.answer(data);
    for (const { text } of scope.texts?.values() ?? []) budget?.answerText(text);
  } catch (error) {
    return {
      errors: [errorFor(scope.failure(session, error), session).toJSON(), ...told],
      data: null,
    };
  }
  return { errors: told.length > 0 ? told : undefined, data };
}

export function textOf(result: ExecutionResult, scope: Scope): string {
  const { errors, data } = finish(result, scope);
  if (!data || !scope.texts?.size) return JSON.stringify({ errors, data });
  for (const [key, text] of scope.texts) data[key] = text;
  const told = errors ? `"errors":${JSON.stringify(errors)},` : "";
  return `{${told}"data":${composeJson(data as ReadyJson).text}}`;
}

/** The "distinct connections" mode of the GraphQL over SSE protocol. */
export async function* eventsOf(
  results: AsyncIterator<ExecutionResult> | Iterator<ExecutionResult>,
  scope: Scope,
): AsyncGenerator<Uint8Array> {
  const event = (name: string, data: string): Buffer => Buffer.from(formatEvent(name, data));
  try {
    yield Buffer.from(KEEP_ALIVE);
    for (let coming = results.next(); ; ) {
      const next = await unlessSilent(coming);
      if (next?.done) break;
      yield next ? event("next", textOf(next.value, scope)) : Buffer.from(KEEP_ALIVE);
      if (next) coming = results.next();
    }
  } catch (error) {
    yield event("next", textOf({ errors: [error as GraphQLError] }, scope));
  } finally {
    await results.return?.();
  }
  yield event("complete", "");
}

function unlessSilent<T>(coming: T | Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), KEEP_ALIVE_MS).unref();
    Promise.resolve(coming)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
