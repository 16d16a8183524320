import { type ObjectModel, wrongParameter } from "@plinth/schema";
import { InvalidRequestError, type Json, LimitError, msg, type Values } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { planAggregate } from "../plan/aggregate.ts";
import type { Output } from "../plan/groups.ts";
import { readParameters } from "../plan/parameters.ts";
import { readForAnswer } from "./bounded.ts";
import { narrowLikeFind } from "./hooked.ts";
import { withOffsets } from "./offsets.ts";

function valueIn(group: Values, { values }: Output): Json {
  const value = values.map((column) => group[column]).find((each) => each !== null);
  if (typeof value !== "number") return value ?? null;
  if (!Number.isFinite(value))
    throw new InvalidRequestError(msg`The result is too large for a number.`);
  return value + 0;
}

export async function aggregate(
  session: Session,
  object: ObjectModel,
  query: unknown,
): Promise<Values[]> {
  session.require(object, "read");
  const aggregation = planAggregate(session, object, await narrowLikeFind(session, object, query));
  const plan = await withOffsets(session, object, aggregation);
  const most = session.origin === "protocol" ? session.limits.aggregate_groups : Infinity;
  const limit = (plan.limit ?? Infinity) > most ? most + 1 : plan.limit;

  const groups = await readForAnswer(session, object, (reader, mostBytes) =>
    reader.aggregate({ ...plan, limit, mostBytes }),
  );
  if (groups.length > most)
    throw new LimitError(
      msg`The aggregate has too many groups.`,
      "aggregate_groups",
      session.limits,
    );
  session.answerBudget?.answer(groups);
  return groups.map((group) =>
    Object.fromEntries(aggregation.outputs.map((output) => [output.name, valueIn(group, output)])),
  );
}

/** A field's values, each once and in order. Unset is one of them. */
export async function distinct(
  session: Session,
  object: ObjectModel,
  query: unknown,
): Promise<Json[]> {
  const { field, ...rest } = readParameters(query, ["field", "filters", "time_zone"]);
  if (typeof field !== "string") throw wrongParameter("field", msg`text`, field);
  const groups = await aggregate(session, object, { ...rest, groupBy: [field] });
  return groups.map((group) => group[field] ?? null);
}
