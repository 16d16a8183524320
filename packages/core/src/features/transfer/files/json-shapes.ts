import { isPlainObject, type Json, msg, type Text, type Values } from "@plinth/types";
import type { Headings } from "./import-file.ts";

/* The shapes in which other programs write records as JSON, each brought to a plain record. */

/** Is told what was assumed. */
export type Note = (text: Text) => void;

/** The keys under which an API's answer, or a seed file, holds its records. */
const WRAPPERS = ["items", "records", "data", "rows", "results"];

const MONGO_NUMBERS = ["$numberInt", "$numberLong", "$numberDouble", "$numberDecimal"];

function isObject(value: Json | undefined): value is Values {
  return isPlainObject(value);
}

/** Digits that a number cannot hold stay text. */
function numberOrText(text: string): Json {
  const digits = text.replace(/e.*/i, "").replace(/\D/g, "").replace(/^0+/, "");
  const number = Number(text);
  const isExact = /^-?\d+$/.test(text) ? Number.isSafeInteger(number) : digits.length <= 15;
  return Number.isFinite(number) && (isExact || String(number) === text) ? number : text;
}

function fromMongoObject(object: Values): Values {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, fromMongo(value)]));
}

/** MongoDB's Extended JSON wraps a value in its type, as in `{"$oid": "…"}`. */
function fromMongo(value: Json): Json {
  if (Array.isArray(value)) return value.map(fromMongo);
  if (!isObject(value)) return value;
  const plain = fromMongoObject(value);
  const [[type, inner] = ["", null], other] = Object.entries(plain);
  if (other) return plain;
  if (type === "$date" && typeof inner === "number") return new Date(inner).toJSON() ?? plain;
  if (typeof inner !== "string") return plain;
  if (MONGO_NUMBERS.includes(type)) return numberOrText(inner);
  return ["$oid", "$uuid", "$date"].includes(type) ? inner : plain;
}

function withId(id: Json, record: Values, note: Note): Values {
  const own = record.id ?? record._id;
  if (own === undefined) return { id, ...record };
  if (String(own) !== String(id))
    note(
      msg`Records that hold an id of their own have kept it, and not the one that they stand under.`,
    );
  return record;
}

/** Airtable writes `{id, createdTime, fields}`, and Django `{model, pk, fields}`. */
function fromEnvelope(record: Values, note: Note): Values {
  const { id, pk, fields, createdTime, model, ...others } = record;
  const key = id ?? pk;
  if (key === undefined || !isObject(fields) || Object.keys(others).length > 0) return record;
  if (model !== undefined)
    note(msg`The key \`model\` beside each record's \`fields\` was not read.`);
  return withId(key, createdTime ? { created_at: createdTime, ...fields } : fields, note);
}

/** Gives the same object if it is plain already. */
export function plainRecord(record: Values, { isKnown, isIgnored }: Headings, note: Note): Values {
  if ("fields" in record && !isKnown("fields") && !isIgnored("fields")) {
    const inner = fromEnvelope(record, note);
    if (inner !== record) return inner;
  }
  if (!("_id" in record)) return record;
  const plain = fromMongoObject(record);
  const { _id = null, ...rest } = plain;
  return "id" in rest || isIgnored("_id") ? plain : { id: _id, ...rest };
}

/** The records in an API's answer. An object with any key of the file's own is a record itself, whatever lists it holds. */
export function listedRecords(whole: Values, { isKnown, isIgnored }: Headings): Json[] | undefined {
  const keys = Object.keys(whole);
  const [key, other] = keys.filter((each) => WRAPPERS.includes(each) && Array.isArray(whole[each]));
  if (key === undefined || other !== undefined || keys.some(isKnown) || isIgnored(key))
    return undefined;
  return whole[key] as Json[];
}

/** The records of a file that has each under its id, as Firebase writes them, also below the collection's name. */
export function keyedRecords(whole: Values, headings: Headings, note: Note): Values[] | undefined {
  const all = Object.entries(whole);
  const records = all.filter((entry): entry is [string, Values] => isObject(entry[1]));
  const [first, second] = records;
  if (!first || records.length < all.length || "_id" in whole) return undefined;
  if (all.some(([key]) => headings.isKnown(key) || headings.isIgnored(key))) return undefined;
  const below = second ? undefined : keyedRecords(first[1], headings, note);
  return below ?? records.map(([id, record]) => withId(id, record, note));
}
