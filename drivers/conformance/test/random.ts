import fc from "fast-check";

/* Random schemas, writes and queries. Values come from small pools, so that they often collide. */

const pick = (...values) => fc.constantFrom(...values);
const text = fc.string({
  unit: pick("a", "A", "b", "é", "É", "%", "_", "\\", "*", "[", "'", " ", "ς", "Σ", "😀", "\uffff"),
  maxLength: 3,
});
const ids = pick(..."abcdefgh");
const options = ["x", "y", "Z"];

const scalar = pick("a", "B", "1", "", 1, 0.1 + 0.2, -1e300, 2 ** 60, true, false);
const member = fc.oneof(scalar, scalar, pick(null, {}), fc.array(scalar, { maxLength: 2 }));
const document = fc.record(
  { a: member, 'b"': fc.oneof(member, fc.record({ 0: member })) },
  { requiredKeys: [], noNullPrototype: true },
);
const point = fc.record({
  lat: pick(90, 89.999, 52.52, 52.521, 0, -90),
  lng: pick(-180, -179.999, 0, 13.405, 179.999, 180),
});
const zone = pick(
  "UTC",
  "Europe/Berlin",
  "Asia/Kolkata",
  "Australia/Lord_Howe",
  "America/Santiago",
);
// None comes near a stored time, so the moment at which a store is asked makes no difference.
const relative = pick("$now", "$today-40y", "$this_week+1w", "$this_month-2000y", "$this_year+9y");

const TYPES = {
  text: [{ type: "text" }, text],
  natural: [
    { type: "text", collation: "natural" },
    fc.string({ unit: pick("a", "A", "é", "ß", "s", "0", "2", "10", " ", "-", "я"), maxLength: 3 }),
  ],
  integer: [
    { type: "integer" },
    fc.oneof(fc.integer({ min: -3, max: 3 }), pick(2 ** 40, -(2 ** 33))),
  ],
  number: [{ type: "number" }, fc.integer({ min: 0, max: 40 }).map((tenths) => tenths / 10)],
  currency: [{ type: "currency" }, pick(0.1, 0.2, -0.3, 1.005, 19.99, 0, 123456789.12)],
  boolean: [{ type: "boolean" }, fc.boolean()],
  date: [{ type: "date" }, pick("0987-06-05", "2026-02-28", "2026-03-01", "2025-12-31")],
  time: [{ type: "time" }, pick("00:00", "09:30:15", "23:59:59")],
  datetime: [
    { type: "datetime" },
    pick(
      "2026-03-01",
      "2026-03-01T10:00+02:00",
      "2026-02-28T23:59:59.999Z",
      "1969-12-31T23:00:00.5Z",
      "2026-03-29T01:00Z",
      "2025-10-26T00:59:59.999Z",
      "2025-10-04T15:45Z",
      "2025-09-07T03:30Z",
      "1850-12-31T23:30Z",
      "9999-12-31T23:59:59.999Z",
    ),
  ],
  select: [{ type: "select", options }, pick(...options)],
  multiselect: [{ type: "multiselect", options }, fc.shuffledSubarray(options), pick(...options)],
  json: [{ type: "json" }, fc.oneof(document, document, pick("x", 0, ["a", 1]))],
  location: [{ type: "location" }, point],
  lookup: [{ type: "lookup" }, ids],
  lookups: [{ type: "lookup", multiple: true }, fc.uniqueArray(ids, { maxLength: 2 }), ids],
};
/** The values to compare with, for the paths that lead inside a field. */
const INSIDE = { member: scalar, degrees: pick(-90, 0, 52.52, 180) };
const KEYS = { json: ["a", 'b"', 'b".0'], location: ["lat", "lng"] };

const NAMES = ["one", "two"];
const isList = ({ type }) => type === "multiselect" || type === "lookups";
const isSingle = (field) => !isList(field) && !(field.type in KEYS);
const isTime = ({ type }) => type === "date" || type === "datetime";
const isNumber = ({ type }) => ["integer", "number", "currency"].includes(type);

const field = fc.record({
  type: pick(...Object.keys(TYPES), "text", "datetime", "json", "lookup", "lookup", "lookup"),
  index: fc.boolean(),
  unique: pick(false, false, false, false, false, true),
  target: pick(...NAMES),
  onDelete: pick("set_null", "set_null", "restrict", "cascade"),
});

export function definitionsOf(schema) {
  const define = (each) => ({
    ...TYPES[each.type][0],
    index: each.index && each.type !== "json",
    unique: each.unique && isSingle(each),
    ...(each.type.startsWith("lookup") && { reference_to: each.target, on_delete: each.onDelete }),
  });
  return Object.fromEntries(
    NAMES.map((name) => [
      name,
      { fields: Object.fromEntries(schema[name].map((each) => [each.name, define(each)])) },
    ]),
  );
}

function relationsOf(schema, object) {
  const lookups = (name) => schema[name].filter(({ type }) => type.startsWith("lookup"));
  return [
    ...lookups(object).map(({ name, target, type }) => ({
      name,
      target,
      many: type === "lookups",
    })),
    ...NAMES.flatMap((child) =>
      lookups(child)
        .filter(({ target }) => target === object)
        .map(({ name }) => ({ name: `${child}_via_${name}`, target: child, many: true })),
    ),
  ];
}

function pathsOf(schema, object, depth = 2) {
  const inside = schema[object].flatMap(({ name, type }) =>
    (KEYS[type] ?? []).map((key) => ({
      name: `${name}.${key}`,
      type: type === "json" ? "member" : "degrees",
    })),
  );
  const own = [...schema[object], ...inside, { name: "id", type: "lookup" }];
  if (depth === 0) return own;
  const related = relationsOf(schema, object).flatMap((relation) =>
    pathsOf(schema, relation.target, depth - 1).map((path) => ({
      ...path,
      name: `${relation.name}.${path.name}`,
      many: path.many || relation.many,
    })),
  );
  return [...own, ...related];
}

function termOn({ name, type }) {
  const stored = INSIDE[type] ?? TYPES[type].at(-1);
  const value = isTime({ type }) ? fc.oneof(stored, stored, relative) : stored;
  const terms = [fc.tuple(pick("=", "!="), fc.constant(null))];
  if (!(type in KEYS))
    terms.push(fc.tuple(pick("in", "nin"), fc.array(fc.option(value), { maxLength: 3 })));
  if (isList({ type })) terms.push(fc.tuple(pick("contains"), value));
  if (type === "json" || type === "member") terms.push(fc.tuple(pick("contains"), scalar));
  if (type === "lookup") terms.push(fc.tuple(pick("=", "!="), pick("$current_user.id")));
  if (type === "location") {
    const circle = fc
      .tuple(point, pick(0, 0.112, 1, 4200, 30_000))
      .map(([at, km]) => ({ ...at, km }));
    terms.push(...Array(3).fill(fc.tuple(pick("near"), circle)));
  }
  if (isSingle({ type })) {
    terms.push(
      fc.tuple(pick("=", "!=", "<", "<=", ">", ">="), value),
      fc.tuple(pick("between"), fc.tuple(value, value)),
    );
  }
  if (type === "text" || type === "member")
    terms.push(
      ...Array(3).fill(fc.tuple(pick("contains", "startswith", "endswith", "like"), text)),
    );
  return fc.oneof(...terms).map((term) => [name, ...term]);
}

/** `$some`, `$none` or `$every` on each list that is at most two relations away. */
function quantifiersOn(schema, object) {
  const lists = relationsOf(schema, object)
    .flatMap((first) => [
      first,
      ...relationsOf(schema, first.target).map((next) => ({
        ...next,
        name: `${first.name}.${next.name}`,
      })),
    ])
    .filter(({ many }) => many);
  const on = ({ name, target }) => {
    const term = pick(...pathsOf(schema, target, 1)).chain(termOn);
    const inner = fc.oneof(term, fc.tuple(term, pick("and", "or"), term));
    return fc
      .tuple(pick("$some", "$none", "$every"), inner)
      .map(([quantifier, filter]) => ({ [name]: { [quantifier]: filter } }));
  };
  return lists.length > 0 ? [pick(...lists).chain(on)] : [];
}

function filtersOf(schema, object) {
  const term = fc.oneof(
    pick(...pathsOf(schema, object, 0)).chain(termOn),
    pick(...pathsOf(schema, object)).chain(termOn),
    ...quantifiersOn(schema, object),
  );
  const combine = (part) =>
    fc.oneof(part, fc.tuple(part, pick("and", "or", "or"), part), fc.record({ $not: part }));
  return combine(combine(term));
}

function sortablesOf(schema, object) {
  return pathsOf(schema, object).filter((path) => isSingle(path) && !path.many);
}

function queryOf(schema, object, depth) {
  const key = fc.tuple(
    pick(...sortablesOf(schema, object).map(({ name }) => name)),
    pick("asc", "desc"),
  );
  const parts = {
    filters: filtersOf(schema, object),
    sort: fc.uniqueArray(key, { selector: ([name]) => name, maxLength: 3 }),
    limit: fc.integer({ min: 1, max: 4 }),
    skip: fc.nat(2),
  };
  const expansions = relationsOf(schema, object).map(({ name, target, many }) =>
    depth > 0
      ? fc.record({ [name]: many ? queryOf(schema, target, depth - 1) : fc.constant(true) })
      : fc.constant({}),
  );
  return fc.record(
    { ...parts, expand: fc.oneof(fc.constant({}), ...expansions) },
    { requiredKeys: [] },
  );
}

function listQueryOf(schema, object) {
  const places = schema[object].filter(({ type }) => type === "location");
  const nearest = places.map(({ name }) => fc.record({ field: pick(name), point }));
  return fc
    .tuple(queryOf(schema, object, 1), zone, fc.oneof(pick(null), pick(null), ...nearest))
    .map(([{ sort, ...query }, time_zone, near]) =>
      near ? { ...query, time_zone, nearest: near } : { ...query, time_zone, sort },
    );
}

function groupOf({ name, type }) {
  if (!isTime({ type })) return pick({ field: name });
  const periods = ["day", "week", "month", "quarter", "year", ...(type === "date" ? [] : ["hour"])];
  return fc.record({ field: pick(name), by: pick(...periods, undefined) });
}

function aggregateOf(schema, object) {
  const paths = sortablesOf(schema, object);
  const measure = pick(...paths).chain(({ name, type }) => {
    const numeric = isNumber({ type }) ? ["sum", "avg", "sum", "avg"] : [];
    const func = pick(
      "count",
      "count_distinct",
      ...numeric,
      ...(type === "boolean" ? [] : ["min", "max"]),
    );
    return fc.record({ func, field: pick(name), alias: pick("m") });
  });
  return fc.record(
    {
      aggregate: fc.tuple(measure, pick({ func: "count" })),
      groupBy: fc.uniqueArray(pick(...paths, ...paths.filter(isTime)).chain(groupOf), {
        selector: ({ field }) => field,
        maxLength: 2,
      }),
      time_zone: zone,
      filters: filtersOf(schema, object),
      having: pick(["count", ">", 1], ["m", "!=", null]),
      sort: pick("m", "-m", "-count"),
      limit: pick(2, 5),
    },
    { requiredKeys: ["aggregate", "time_zone"] },
  );
}

function changeOf(field) {
  const value = TYPES[field.type][1];
  if (isNumber(field)) return fc.oneof(fc.option(value), fc.record({ $inc: value }));
  if (!isList(field)) return fc.option(value);
  return fc.oneof(fc.option(value), fc.record({ $add: value }), fc.record({ $remove: value }));
}

function stepsOn(schema, object) {
  const values = Object.fromEntries(
    schema[object].map(({ name, type }) => [name, fc.option(TYPES[type][1])]),
  );
  const data = fc.record(values, { requiredKeys: [] });
  const changes = fc.record(
    Object.fromEntries(schema[object].map((each) => [each.name, changeOf(each)])),
    { requiredKeys: [] },
  );
  const record = fc.tuple(ids, data).map(([id, rest]) => ({ id, ...rest }));
  const step = (method, ...args) =>
    fc.record({ object: pick(object), method: pick(method), args: fc.tuple(...args) });
  const query = listQueryOf(schema, object);
  return {
    fill: [
      step("create", record),
      step("update", ids, changes),
      step("upsert", fc.record({ on: pick("id"), data: record })),
    ],
    change: [
      step("delete", ids),
      step("createMany", fc.array(record, { maxLength: 2 })),
      step("updateMany", filtersOf(schema, object), changes),
      step("deleteMany", filtersOf(schema, object)),
    ],
    read: [
      step("page", query),
      step("walk", query),
      step("aggregate", aggregateOf(schema, object)),
    ],
  };
}

const fields = fc
  .array(field, { minLength: 3, maxLength: 6 })
  .map((list) => list.map((each, at) => ({ ...each, name: `f${at}` })));

export const scenarios = fc.record({ one: fields, two: fields }).chain((schema) => {
  const all = NAMES.map((object) => stepsOn(schema, object));
  const some = (count, ...kinds) =>
    fc.array(fc.oneof(...all.flatMap((steps) => kinds.flatMap((kind) => steps[kind]))), {
      minLength: count,
      maxLength: count,
    });
  return fc
    .tuple(some(60, "fill"), some(30, "read"), some(40, "fill", "change", "read"))
    .map((phases) => ({ schema, steps: phases.flat() }));
});
