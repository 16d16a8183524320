import {
  asItIs,
  invalid,
  type ObjectModel,
  resolvePath,
  type Subject,
  singleValueAt,
  subjectFor,
  wrongParameter,
} from "@plinth/schema";
import { type AggregateFunction, type Measure, msg, quote } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { readAlias, readParameters, readWord } from "./parameters.ts";

const FUNCTIONS: readonly AggregateFunction[] = [
  "count",
  "count_distinct",
  "sum",
  "avg",
  "min",
  "max",
];
const NUMERIC = ["integer", "float", "decimal"];

/** One entry of `aggregate`, and its result as `having` compares it. */
export function planMeasure(
  session: Session,
  object: ObjectModel,
  given: unknown,
  as: string,
): [Measure, Subject] {
  const parameters = readParameters(given ?? null, ["func", "field", "alias"], "aggregate");
  const { field } = parameters;
  const func = readWord(
    "func",
    parameters.func,
    FUNCTIONS,
    (word) => msg`There is no function ${word}.`,
  );
  const alias = readAlias(parameters.alias);
  const number = (name: string, kind: "integer" | "float"): Subject => ({
    name,
    column: as,
    kind,
    normalize: asItIs,
  });

  if (func === "count" && (field === undefined || field === "*"))
    return [{ func, as }, number(alias ?? "count", "integer")];
  if (field === undefined) throw invalid("field", msg`${quote(func)} needs a \`field\`.`);
  if (typeof field !== "string") throw wrongParameter("field", msg`text`, field);
  const path = resolvePath(session, object, field, "aggregate");
  const isCount = func === "count" || func === "count_distinct";
  const of = singleValueAt(session, path, "aggregate", isCount ? "any" : "number");
  const measure = { func, of, as };
  const name = alias ?? `${func}_${field}`;
  if (isCount) return [measure, number(name, "integer")];
  if (path.keys) return [measure, number(name, "float")];

  const { kind } = path.field.storage;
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
