import {
  asItIs,
  type Field,
  invalid,
  type ObjectModel,
  partsAt,
  resolvePath,
  type Subject,
  subjectFor,
  wrongParameter,
} from "@plinth/schema";
import { type Group, isPlainObject, msg, PERIODS, type Period, quote } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { readAlias, readNames, readParameters, readWord } from "./parameters.ts";
import { columnsToSortBy } from "./sort.ts";

/** One key of an aggregate's results. */
export interface Output {
  readonly name: string;
  /** The plan's columns, of which the first that is set is the value. */
  readonly values: readonly string[];
  readonly sortedBy: readonly string[];
  /** What `having` compares. A value in JSON has no one type, and so none. */
  readonly subject: Subject | undefined;
}

export interface Grouping {
  readonly groups: readonly Group[];
  readonly output: Output;
  /** Whether its bucket has yet to be given the offsets of the time zone. */
  readonly needsOffsets?: boolean;
}

/** The entries of `groupBy`, each as an object. */
export function readGroupBy(given: unknown): unknown[] {
  const entries = Array.isArray(given) ? Array.from(given) : readNames("groupBy", given);
  return entries.map((entry) => {
    if (isPlainObject(entry)) return entry;
    if (typeof entry === "string" && entry !== "") return { field: entry };
    throw invalid("groupBy", msg`\`groupBy\` must be a list of names, or of {field, by, alias}.`);
  });
}

function readPeriod(given: unknown, name: string, { storage, type }: Field): Period {
  const by = readWord("by", given, PERIODS, (word) => msg`There is no period ${word}.`);
  if (storage.kind === "datetime" || (storage.kind === "date" && by !== "hour")) return by;
  throw invalid(
    "by",
    by === "hour"
      ? msg`Only a datetime is grouped by hour, and the type of ${quote(name)} is ${type}.`
      : msg`Only a date or datetime is grouped by ${by}, and the type of ${quote(name)} is ${type}.`,
  );
}

export function planGrouping(
  session: Session,
  object: ObjectModel,
  given: unknown,
  as: string,
): Grouping {
  const { field, by, alias } = readParameters(given, ["field", "by", "alias"], "groupBy");
  if (typeof field !== "string") throw wrongParameter("field", msg`text`, field);
  const name = readAlias(alias) ?? field;
  const path = resolvePath(session, object, field, "groupBy");
  const period = by === undefined ? undefined : readPeriod(by, field, path.field);
  const parts = partsAt(session, path, "groupBy").map((part, at) => ({
    ...part,
    as: `${as}_${at}`,
  }));
  const values = parts.map((part) => part.as);
  const [column = as] = values;

  if (period) {
    const kind = period === "hour" ? "datetime" : "date";
    return {
      groups: parts.map((part) => ({ ...part, bucket: { by: period, offsets: [] } })),
      output: {
        name,
        values,
        sortedBy: values,
        subject: { name, column, kind, normalize: asItIs },
      },
      needsOffsets: path.field.storage.kind === "datetime",
    };
  }

  // Equal texts have equal keys, so grouping by the key too changes no group.
  const keys = path.field.sortsNaturally
    ? columnsToSortBy(session, path, "groupBy").map((key) => ({ ...key, as: `${as}_key` }))
    : [];
  const groups = [...keys, ...parts];
  const subject =
    path.field.type === "json"
      ? undefined
      : { ...subjectFor(name, path.field, path.keys), column, inside: undefined };
  return { groups, output: { name, values, sortedBy: groups.map((each) => each.as), subject } };
}
