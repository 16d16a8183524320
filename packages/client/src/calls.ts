import type { Connection } from "./connection.ts";

/** What every call of the client takes, as its last argument. */
// With `object`, a method can be handed to a library that calls it with a second argument of its own.
export type CallOptions = object & {
  /** Ends the call, which then throws the signal's reason. A write may or may not have happened. */
  signal?: AbortSignal;
};

export type WriteOptions = CallOptions & {
  /** Makes it safe to send the call again: a repeat gets the first answer. */
  idempotencyKey?: string;
};

/** The same methods, where each that asks the server takes `CallOptions` too. */
export type WithOptions<Calls> = {
  [Name in keyof Calls]: Calls[Name] extends (...given: infer Given) => infer Result
    ? Result extends Promise<unknown>
      ? (...given: [...Given, options?: CallOptions]) => Result
      : Calls[Name]
    : WithOptions<Calls[Name]>;
};

function signalIn(given: unknown): AbortSignal | undefined {
  const signal =
    typeof given === "object" && given !== null ? Reflect.get(given, "signal") : undefined;
  return signal instanceof AbortSignal ? signal : undefined;
}

function withoutSignal(given: unknown): unknown {
  if (!signalIn(given)) return given;
  const { signal: _, ...rest } = given as CallOptions;
  return rest;
}

function namesOf(calls: object): string[] {
  const own = Object.keys(calls);
  if (own.length > 0) return own;
  return Object.getOwnPropertyNames(Object.getPrototypeOf(calls)).filter(
    (name) => name !== "constructor",
  );
}

/**
 * The methods that `make` gives, as plain functions that can be passed around. One that finds a `signal` in an
 * argument is run on a connection which that signal ends, so no method has to pass it on.
 */
export function abortable<Calls extends object>(
  connection: Connection,
  make: (connection: Connection) => Calls,
): Calls {
  const calls = make(connection);
  function wrap(name: string): unknown {
    const member = (on: Calls): never => Reflect.get(on, name) as never;
    if (typeof member(calls) !== "function")
      return abortable(connection, (each) => member(make(each)));
    return (...given: unknown[]): unknown => {
      const signal = given.map(signalIn).find(Boolean);
      const on = signal ? make(connection.until(signal)) : calls;
      return Reflect.apply(member(on), on, given.map(withoutSignal));
    };
  }
  return Object.fromEntries(namesOf(calls).map((name) => [name, wrap(name)])) as Calls;
}
