import {
  applyOperator,
  didYouMean,
  invalid,
  type ObjectModel,
  planFilter,
  readFilter,
  resolvePath,
  type Subject,
  singleValueAt,
  subjectFor,
  wrongParameter,
} from "@plinth/schema";
import {
  type AggregateFunction,
  type AggregatePlan,
  type Group,
  type Measure,
  msg,
  type Order,
  quote,
} from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { readNames, readParameters, readWholeNumber } from "./parameters.ts";
import { readSort } from "./sort.ts";

export interface Aggregation {
  readonly plan: AggregatePlan;
  /** The result's keys, each with the column that the plan gives it. */
  readonly outputs: readonly Subject[];
}

const AGGREGATE_PARAMETERS = [
  "filters",
  "groupBy",
  "aggregate",
  "having",
  "sort",
  "limit",
  "skip",
] as const;

const FUNCTIONS: readonly AggregateFunction[] = ["count", "sum", "avg", "min", "max"];
const NUMERIC = ["integer", "float", "decimal"];
const MOST_OUTPUTS = 100;

function planGroup(
  session: Session,
  object: ObjectModel,
  name: string,
  as: string,
): [Group, Subject] {
  const path = resolvePath(session, object, name, "groupBy");
  return [
    { ...singleValueAt(session, path, "groupBy"), as },
    { ...subjectFor(name, path.field), column: as },
  ];
}

function planMeasure(
  session: Session,
  object: ObjectModel,
  given: unknown,
  as: string,
): [Measure, Subject] {
  const {
    func: word,
    field,
    alias,
  } = readParameters(given ?? null, ["func", "field", "alias"], "aggregate");
  if (typeof word !== "string") throw wrongParameter("func", msg`text`, word);
  const func = FUNCTIONS.find((known) => known === word.toLowerCase());
  if (!func)
    throw invalid("func", msg`There is no function ${quote(word)}. ${didYouMean(word, FUNCTIONS)}`);
  if (alias !== undefined && (typeof alias !== "string" || alias === "" || alias === "__proto__")) {
    throw invalid("alias", msg`An alias must be a name.`);
  }
  const number = (name: string, kind: "integer" | "float"): Subject => ({
    name,
    column: as,
    kind,
    normalize: (value) => value,
  });

  if (func === "count" && (field === undefined || field === "*"))
    return [{ func, as }, number(alias ?? "count", "integer")];
  if (typeof field !== "string") throw wrongParameter("field", msg`text`, field);
  const path = resolvePath(session, object, field, "aggregate");
  const measure = { func, of: singleValueAt(session, path, "aggregate"), as };
  const name = alias ?? `${func}_${field}`;
  const { kind } = path.field.storage;

  if (func === "count") return [measure, number(name, "integer")];
  const isExtreme = func === "min" || func === "max";
  if (isExtreme ? kind === "boolean" : !NUMERIC.includes(kind)) {
    throw invalid(
      "aggregate",
      msg`${quote(func)} cannot be taken of ${quote(field)}, whose type is ${path.field.type}.`,
    );
  }
  return [
    measure,
    isExtreme ? { ...subjectFor(name, path.field), column: as } : number(name, "float"),
  ];
}

function checkOutputs(outputs: readonly Subject[]): void {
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

export function planAggregate(session: Session, object: ObjectModel, query: unknown): Aggregation {
  const {
    groupBy = [],
    aggregate = [],
    ...parameters
  } = readParameters(query, AGGREGATE_PARAMETERS);
  if (!Array.isArray(aggregate)) throw wrongParameter("aggregate", msg`a list`, aggregate);
  const names = readNames("groupBy", groupBy);
  if (names.length + aggregate.length > MOST_OUTPUTS) {
    throw invalid("aggregate", msg`An aggregate has at most ${MOST_OUTPUTS} groups and functions.`);
  }
  const groups = names.map((name, at) => planGroup(session, object, name, `g${at}`));
  const measures = Array.from(aggregate, (given, at) =>
    planMeasure(session, object, given, `m${at}`),
  );
  const outputs = [...groups, ...measures].map(([, subject]) => subject);
  checkOutputs(outputs);

  const output = (name: string, parameter: string): Subject => {
    const found = outputs.find((each) => each.name === name);
    if (found) return found;
    const hint = didYouMean(
      name,
      outputs.map((each) => each.name),
    );
    throw invalid(parameter, msg`${quote(name)} is neither a group nor an alias. ${hint}`);
  };
  const order: Order[] = [
    ...readSort(parameters.sort).map(({ name, descending }) => ({
      column: output(name, "sort").column,
      descending,
    })),
    ...groups.map(([{ as }]) => ({ column: as, descending: false })),
  ];

  return {
    outputs,
    plan: {
      table: object.table.name,
      where: planFilter(session, object, parameters.filters),
      groups: groups.map(([group]) => group),
      measures: measures.map(([measure]) => measure),
      having: readFilter(
        parameters.having,
        "having",
        session.limits,
        (name, operator, value, scope) =>
          applyOperator(output(name, "having"), operator, value, scope),
      ),
      order,
      limit: readWholeNumber("limit", parameters.limit, 1),
      skip: readWholeNumber("skip", parameters.skip, 0),
    },
  };
}
