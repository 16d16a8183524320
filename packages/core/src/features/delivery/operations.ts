import { countingById, reading } from "../../api/operations/define.ts";
import { requireOperator } from "../../api/operations/guards.ts";
import { COUNT, RECORDS, TEXT } from "../../api/operations/schemas.ts";
import type { RoutedOperation } from "../../kernel/operation.ts";
import { listEvents } from "../../records/outbox/log.ts";
import { listDeadLetters, retryDeadLetters, skipDeadLetters } from "./dead-letters.ts";

const WINDOW = { limit: COUNT, skip: COUNT };

/** What the operator can do with the event log and its dead letters. OpenAPI has released their names. */
export const EVENT_OPERATIONS: readonly RoutedOperation[] = [
  reading({
    name: "auth.listEvents",
    description: "Lists events, the latest first",
    route: { method: "GET", path: "/api/v1/admin/events", input: "url" },
    input: { name: TEXT, ...WINDOW },
    output: RECORDS,
    authorise: requireOperator,
    run: listEvents,
  }),
  reading({
    name: "auth.listDeadLetters",
    description: "Lists the events that a subscription has given up on",
    route: { method: "GET", path: "/api/v1/admin/dead-letters", input: "url" },
    input: WINDOW,
    output: RECORDS,
    authorise: requireOperator,
    run: listDeadLetters,
  }),
  countingById(
    {
      name: "auth.retryDeadLetters",
      description: "Tries a dead letter again, or all of a subscription's",
      route: { method: "POST", path: "/api/v1/admin/dead-letters/:id/retry", input: "id" },
    },
    retryDeadLetters,
  ),
  countingById(
    {
      name: "auth.skipDeadLetters",
      description: "Gives up on a dead letter, so that its stream goes on",
      route: { method: "DELETE", path: "/api/v1/admin/dead-letters/:id", input: "id" },
    },
    skipDeadLetters,
  ),
];
