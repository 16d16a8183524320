import { createHash } from "node:crypto";
import { invalid, parseJson, Refusal } from "@plinth/schema";
import {
  checkJsonSize,
  DAY_MS,
  INTERNAL_PREFIX,
  idIs,
  isPlainObject,
  msg,
  NotFoundError,
  quote,
  type Table,
  UnauthorizedError,
  UnavailableError,
  type Values,
} from "@plinth/types";
import { EVENT_NAME } from "../../api/logic/emitter.ts";
import { writing } from "../../api/operations/define.ts";
import { exactly, TEXT } from "../../api/operations/schemas.ts";
import { BY_EXPIRY, EXPIRY } from "../../kernel/expiry.ts";
import type { RoutedOperation, SignedInput } from "../../kernel/operation.ts";
import { refuseIfAny } from "../../kernel/problems.ts";
import { readRow } from "../../kernel/read-row.ts";
import type { Session } from "../../kernel/session.ts";
import { mainTransaction } from "../../kernel/transaction/main-store.ts";
import { lockName } from "../../kernel/transaction/named-lock.ts";
import { announce, append, type NewEvent } from "../../records/outbox/append.ts";
import { isSigned } from "./signature.ts";

/** The ids of the webhooks that have come in. They outlive a trimmed event, since a sender may repeat one much later. */
export const RECEIVED: Table = {
  name: `${INTERNAL_PREFIX}received`,
  columns: [{ name: "id", kind: "text" }, { name: "event", kind: "text" }, EXPIRY],
  indexes: [BY_EXPIRY],
};

const REMEMBERED_MS = 366 * DAY_MS;
const TOLERANCE_SECONDS = 300;

interface Arrival {
  /** Stands for the source and the webhook's id. */
  readonly key: string;
  readonly event: NewEvent;
}

function noSuchSource(): NotFoundError {
  return new NotFoundError(
    msg`There is no such source of events. Name it under \`event_sources\` in the config.`,
  );
}

/** Gives the webhook's id. */
function verify({ header, body }: SignedInput, secrets: readonly string[]): string {
  const [id = "", timestamp = "", signature = ""] = ["id", "timestamp", "signature"].map((name) =>
    header(`webhook-${name}`),
  );
  if (id === "" || !isSigned({ id, timestamp, body }, signature, secrets))
    throw new UnauthorizedError(
      msg`The webhook's signature is missing or wrong. Send webhook-id, webhook-timestamp and webhook-signature, signed with this source's secret.`,
      "INVALID_TOKEN",
    );
  if (Math.abs(Date.now() / 1000 - Number(timestamp)) <= TOLERANCE_SECONDS) return id;
  throw new UnauthorizedError(
    msg`The webhook's timestamp is over five minutes from now. Sign it again, and check both clocks.`,
    "INVALID_TOKEN",
  );
}

function readBody({ limits }: Session, text: string): { type: string; data: Values } {
  checkJsonSize(text, msg`The body`, limits);
  try {
    const { type, data } = JSON.parse(text);
    const payload = parseJson(data ?? {});
    if (
      typeof type === "string" &&
      type !== "" &&
      !(payload instanceof Refusal) &&
      isPlainObject(payload)
    )
      return { type, data: payload };
  } catch {
    // The refusal says what is expected.
  }
  throw invalid(
    "body",
    msg`A webhook's body is JSON, with text as its \`type\` and an object as its \`data\`.`,
  );
}

function readArrival(session: Session, input: SignedInput): Arrival {
  const { model, logic } = session.engine;
  const source = model.config.eventSources.get(input.id);
  if (!source) throw noSuchSource();
  const id = verify(input, source.secrets);
  const { type, data: payload } = readBody(session, input.body);
  const name = `${input.id}.${type}`;
  if (!EVENT_NAME.test(name))
    throw invalid(
      "type",
      msg`${quote(name)} cannot be the name of an event. Use up to 120 letters, digits and the signs _ . : -`,
    );

  const contract = logic.events.get(name)?.payload;
  refuseIfAny(contract?.problemsIn(payload) ?? []);
  return {
    key: createHash("sha256").update(`${input.id} ${id}`).digest("base64url"),
    event: { name, payload, shown: contract?.redact(payload) ?? payload, project: source.project },
  };
}

async function logOnce(outer: Session, { key, event }: Arrival): Promise<Values> {
  const { name, project, shown } = event;
  const session = outer.as({ isSystem: true, project });
  const { users, projects } = session.engine.model.builtIns;
  await lockName(session, users.datasource, [RECEIVED.name, key]);
  const transaction = await mainTransaction(session);
  const [known] = await transaction.read({
    table: RECEIVED.name,
    columns: ["id", "event"],
    where: idIs(key),
  });
  if (known) return { event: known.event ?? null, repeated: true };
  if (project !== undefined && !(await readRow(session, projects, project)))
    throw new UnavailableError(
      msg`This source's \`project\` does not exist. Correct it in the config.`,
    );

  const id = await append(session, event);
  announce(session, { name, project, payload: shown });
  const expiry = new Date(Date.now() + REMEMBERED_MS).toISOString();
  await transaction.insert(RECEIVED.name, { id: key, event: id, [EXPIRY.name]: expiry });
  return { event: id, repeated: false };
}

export const receiveEvent: RoutedOperation = writing({
  name: "sources.receive",
  description: "Takes a signed webhook from another service, and logs it as an event",
  route: { method: "POST", path: "/api/v1/events/:id", input: "signed", isForVisitors: true },
  input: { type: TEXT, data: { type: "object" } },
  required: ["type"],
  output: exactly({ event: TEXT, repeated: { type: "boolean" } }),
  authorise({ engine }) {
    if (engine.model.config.eventSources.size === 0) throw noSuchSource();
  },
  prepare: (session, input) => readArrival(session, input as SignedInput),
  run: logOnce,
});
