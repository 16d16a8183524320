import {
  type AccountOperationName,
  listDeadLetters,
  listEvents,
  type Operation,
  readId,
  readParameters,
  retryDeadLetters,
  type Session,
  schemas,
  skipDeadLetters,
} from "@plinth/core";
import { LISTING, reading, TEXT, writing } from "./define.ts";
import { requireOperator } from "./guards.ts";

export function eventOperations(): Record<
  "listEvents" | "listDeadLetters" | "retryDeadLetters" | "skipDeadLetters",
  Operation
> {
  const window = { limit: schemas.COUNT, skip: schemas.COUNT };
  const acting = (
    name: AccountOperationName,
    description: string,
    act: (session: Session, which: string) => Promise<number>,
  ): Operation =>
    writing({
      name,
      description,
      input: { id: TEXT },
      required: ["id"],
      output: schemas.exactly({ count: schemas.COUNT }),
      authorise: requireOperator,
      prepare: (_session, input) => readId(readParameters(input, ["id"]).id),
      run: async (session, id) => ({ count: await act(session, id) }),
    });

  return {
    listEvents: reading({
      name: "listEvents",
      description: "Lists events, the latest first",
      input: { name: TEXT, ...window },
      output: LISTING,
      authorise: requireOperator,
      run: listEvents,
    }),
    listDeadLetters: reading({
      name: "listDeadLetters",
      description: "Lists the events that a subscription has given up on",
      input: window,
      output: LISTING,
      authorise: requireOperator,
      run: listDeadLetters,
    }),
    retryDeadLetters: acting(
      "retryDeadLetters",
      "Tries a dead letter again, or all of a subscription's",
      retryDeadLetters,
    ),
    skipDeadLetters: acting(
      "skipDeadLetters",
      "Gives up on a dead letter, so that its stream goes on",
      skipDeadLetters,
    ),
  };
}
