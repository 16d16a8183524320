import { EVERYTHING } from "@plinth/schema";
import { type Json, type JsonSchema, PlinthError } from "@plinth/types";
import type { Operation, Route, RoutedOperation } from "../../kernel/operation.ts";
import type { Session } from "../../kernel/session.ts";
import { withSpans } from "../../kernel/tracing.ts";
import { readId, readParameters } from "../../records/plan/parameters.ts";
import { requireOperator } from "./guards.ts";
import { COUNT, exactly, TEXT } from "./schemas.ts";

/** One of Plinth's own operations, with its route. */
interface Definition<Ready> {
  readonly name: string;
  readonly description: string;
  readonly route: Route;
  readonly input: Record<string, JsonSchema>;
  /** The keys of the input that must be given. */
  readonly required?: readonly string[];
  readonly output: JsonSchema;
  readonly returnsSecret?: boolean;
  /** Without it, a route for visitors is open to all, and any other is for those who hold `admin:all`. */
  authorise?(session: Session): void;
  /** Checks the input and does what is slow, before any transaction. */
  prepare(session: Session, input: unknown): Ready | Promise<Ready>;
  /** A write runs in a transaction. To keep it and still refuse, it returns the error. */
  run(session: Session, ready: Ready): Promise<Json | PlinthError>;
}

function define<Ready>(kind: Operation["kind"], definition: Definition<Ready>): RoutedOperation {
  const { name, route, description, input, required = [], output, returnsSecret } = definition;

  function authorise(session: Session): void {
    if (definition.authorise) definition.authorise(session);
    else if (!route.isForVisitors) session.requirePermission(EVERYTHING);
  }

  /** No caller can send one, so what it holds has been through `prepare`. */
  class Prepared {
    readonly ready: Ready;

    constructor(ready: Ready) {
      this.ready = ready;
    }
  }

  async function prepare(session: Session, given: unknown): Promise<Prepared> {
    authorise(session);
    return given instanceof Prepared
      ? given
      : new Prepared(await definition.prepare(session, given));
  }

  return {
    name,
    route,
    description,
    kind,
    returnsSecret,
    input: () => ({ type: "object", properties: input, required: [...required] }),
    output: () => output,
    authorise,
    prepare,
    async run(session, given) {
      const { ready } = await prepare(session, given);
      const run = (inside: Session): Promise<Json | PlinthError> => definition.run(inside, ready);
      const result = await (kind === "read" ? run(session) : session.atomically("record", run));
      if (result instanceof PlinthError) throw result;
      return result;
    },
  };
}

/** Defines one of Plinth's own operations that only reads. */
export function reading(definition: Omit<Definition<unknown>, "prepare">): RoutedOperation {
  return withSpans(define("read", { ...definition, prepare: (_session, input) => input }));
}

/** Defines one of Plinth's own operations that writes, in one transaction. */
export function writing<Ready>(definition: Definition<Ready>): RoutedOperation {
  return withSpans(define("write", definition));
}

/** Defines one for the operator that acts on what its `:id` names, and answers with how many that were. */
export function countingById(
  about: Pick<RoutedOperation, "name" | "description" | "route">,
  act: (session: Session, which: string) => Promise<number>,
): RoutedOperation {
  return writing({
    ...about,
    input: { id: TEXT },
    required: ["id"],
    output: exactly({ count: COUNT }),
    authorise: requireOperator,
    prepare: (_session, input) => readId(readParameters(input, ["id"]).id),
    run: async (session, id) => ({ count: await act(session, id) }),
  });
}
