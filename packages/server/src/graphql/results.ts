import type { ExecutionResult, GraphQLError } from "graphql";
import { formatEvent, KEEP_ALIVE, KEEP_ALIVE_MS } from "../http/event-stream.ts";
import { completeError, type Scope } from "./scope.ts";

export function textOf({ data, errors }: ExecutionResult, scope: Scope): string {
  return JSON.stringify({ errors: errors?.map((error) => completeError(error, scope)), data });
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
