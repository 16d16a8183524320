import {
  applyOperator,
  didYouMean,
  invalid,
  type ObjectModel,
  planFilter,
  readFilter,
  type TimeZone,
  wrongParameter,
} from "@plinth/schema";
import {
  type AggregatePlan,
  type Condition,
  type Group,
  msg,
  type Order,
  quote,
} from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { type Output, planGrouping, readGroupBy } from "./groups.ts";
import { planMeasure } from "./measures.ts";
import { readParameters, readWholeNumber } from "./parameters.ts";
import { readSort } from "./sort.ts";
import { inTimeZone } from "./time-zone.ts";

export interface Aggregation {
  readonly plan: AggregatePlan;
  readonly outputs: readonly Output[];
  readonly timeZone: TimeZone;
  /** The groups whose buckets have yet to be given the offsets of that zone. */
  readonly zoned: readonly Group[];
}

const AGGREGATE_PARAMETERS = [
  "filters",
  "groupBy",
  "aggregate",
  "having",
  "sort",
  "limit",
  "skip",
  "time_zone",
] as const;

const MOST_OUTPUTS = 100;

function checkOutputs(outputs: readonly Output[]): void {
  if (outputs.length === 0)
    throw invalid("aggregate", msg`Give \`groupBy\`, or \`aggregate\` as in [{"func": "count"}].`);
  const twice = outputs.find(
    ({ name }, at) => outputs.findIndex((other) => other.name === name) !== at,
  );
  if (twice)
    throw invalid(
      "aggregate",
      msg`Two results would be called ${quote(twice.name)}. Give one another alias.`,
    );
}

function findOutput(outputs: readonly Output[], name: string, parameter: string): Output {
  const found = outputs.find((each) => each.name === name);
  if (found) return found;
  const hint = didYouMean(
    name,
    outputs.map((each) => each.name),
  );
  throw invalid(parameter, msg`${quote(name)} is neither a group nor an alias. ${hint}`);
}

function planHaving(
  session: Session,
  outputs: readonly Output[],
  having: unknown,
): Condition | undefined {
  return readFilter(having, "having", session, (name, operator, value, scope) => {
    const { subject } = findOutput(outputs, name, "having");
    if (subject) return applyOperator(subject, operator, value, scope);
    throw invalid("having", msg`${quote(name)} is a value in JSON. Compare it in \`filters\`.`);
  });
}

function orderBy({ sortedBy }: Output, descending: boolean): Order[] {
  return sortedBy.map((column) => ({ column, descending }));
}

export function planAggregate(caller: Session, object: ObjectModel, query: unknown): Aggregation {
  const {
    groupBy = [],
    aggregate = [],
    ...parameters
  } = readParameters(query, AGGREGATE_PARAMETERS);
  const session = inTimeZone(caller, parameters.time_zone);
  if (!Array.isArray(aggregate)) throw wrongParameter("aggregate", msg`a list`, aggregate);
  const entries = readGroupBy(groupBy);
  if (entries.length + aggregate.length > MOST_OUTPUTS) {
    throw invalid("aggregate", msg`An aggregate has at most ${MOST_OUTPUTS} groups and functions.`);
  }
  const groupings = entries.map((given, at) => planGrouping(session, object, given, `g${at}`));
  const measures = Array.from(aggregate, (given, at) =>
    planMeasure(session, object, given, `m${at}`),
  );
  const outputs = [
    ...groupings.map(({ output }) => output),
    ...measures.map(([{ as }, subject]) => ({
      name: subject.name,
      values: [as],
      sortedBy: [as],
      subject,
    })),
  ];
  checkOutputs(outputs);

  return {
    outputs,
    timeZone: session.timeZone,
    zoned: groupings.flatMap(({ groups, needsOffsets }) => (needsOffsets ? groups : [])),
    plan: {
      table: object.table.name,
      where: planFilter(session, object, parameters.filters),
      groups: groupings.flatMap(({ groups }) => groups),
      measures: measures.map(([measure]) => measure),
      having: planHaving(session, outputs, parameters.having),
      order: [
        ...readSort(parameters.sort).flatMap(({ name, descending }) =>
          orderBy(findOutput(outputs, name, "sort"), descending),
        ),
        ...groupings.flatMap(({ output }) => orderBy(output, false)),
      ],
      limit: readWholeNumber("limit", parameters.limit, 1),
      skip: readWholeNumber("skip", parameters.skip, 0),
    },
  };
}
