import {
  type Field,
  invalid,
  type ObjectModel,
  parseLocation,
  parseVector,
  Refusal,
  resolveField,
  wrongParameter,
} from "@plinth/schema";
import { msg, NotImplementedError, type Point, quote } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { embedQuery } from "../vectors/endpoint.ts";
import { type Parameters, readParameters } from "./parameters.ts";

export type Nearest =
  | { readonly column: string; readonly point: Point }
  | {
      readonly column: string;
      /** It may have to be asked of the model. */
      vector(): Promise<readonly number[]>;
    };

function planNearestPlace(
  session: Session,
  object: ObjectModel,
  { field: name, point: given, ...others }: Parameters<"field" | "point">,
): Nearest {
  if (typeof name !== "string" || Object.keys(others).length > 0)
    throw invalid(
      "nearest",
      msg`With a \`point\`, \`nearest\` takes a \`field\` and nothing else: the name of a location.`,
    );
  const field = resolveField(session, object, name, "nearest");
  if (field.type !== "location")
    throw invalid(
      "nearest",
      msg`${quote(name)} is not a location, so it cannot be near a \`point\`.`,
    );
  const point = parseLocation(given);
  if (point instanceof Refusal) throw invalid("nearest", msg`${quote("point")} ${point.reason}.`);
  return { column: field.name, point };
}

/** The vector field to compare or, for an embedding that is kept out of sight, none. */
function chooseField(session: Session, object: ObjectModel, name: unknown): Field | undefined {
  const { embedding } = object;
  if (name === undefined && embedding && !embedding.target) {
    for (const source of embedding.sources) resolveField(session, object, source.name, "nearest");
    return undefined;
  }
  const chosen = name ?? embedding?.target?.name;
  if (typeof chosen !== "string")
    throw invalid("nearest", msg`\`nearest\` needs a \`field\`: the name of a vector field.`);
  const field = resolveField(session, object, chosen, "nearest");
  if (field.type === "location")
    throw invalid(
      "nearest",
      msg`${quote(chosen)} is a location, so \`nearest\` needs a \`point\`, as {lat, lng}.`,
    );
  if (field.type !== "vector")
    throw invalid("nearest", msg`${quote(chosen)} is not a vector field.`);
  return field;
}

function readVector(field: Field | undefined, given: unknown): readonly number[] {
  const vector = field ? field.parse(given) : parseVector(given);
  if (vector instanceof Refusal)
    throw invalid("nearest", msg`${quote("vector")} ${vector.reason}.`);
  if ((vector as number[]).every((number) => number === 0))
    throw invalid("nearest", msg`A vector of zeros has no direction to compare.`);
  return vector as number[];
}

export function planNearest(
  session: Session,
  object: ObjectModel,
  given: unknown,
): Nearest | undefined {
  if (given === undefined) return undefined;
  const parameters = readParameters(given, ["field", "vector", "text", "point"], "nearest");
  if (parameters.point !== undefined) return planNearestPlace(session, object, parameters);
  const { field: name, vector, text } = parameters;
  const field = chooseField(session, object, name);
  const { embedding } = object;
  const column = field?.name ?? embedding?.column ?? "";
  if ((vector === undefined) === (text === undefined))
    throw invalid("nearest", msg`\`nearest\` takes either a \`vector\` or a \`text\`.`);
  if (vector !== undefined) {
    const checked = readVector(field, vector);
    return { column, vector: async () => checked };
  }

  if (typeof text !== "string" || text.trim() === "")
    throw wrongParameter("text", msg`text that is not blank`, text);
  if (embedding?.column !== column)
    throw invalid(
      "nearest",
      msg`No \`ai.search\` fills ${quote(column)}, so give a \`vector\` and not a \`text\`.`,
    );
  const { ai } = session.engine.model.config;
  if (!ai)
    throw new NotImplementedError(
      msg`A search by text needs an embeddings endpoint. Name one under \`ai\` in the config.`,
    );
  return { column, vector: () => embedQuery(ai, embedding, text) };
}
