import fc from "fast-check";

/* Random schemas, writes and queries. Values come from small pools, so that they often collide. */

const pick = (...values) => fc.constantFrom(...values);
const text = fc.string({
  unit: pick("a", "A", "b", "é", "É", "%", "_", "\\", "*", "[", "'", " ", "ς", "Σ", "😀", "\uffff"),
  maxLength: 3,
});
const ids = pick(..."abcdefgh");
const options = ["x", "y", "Z"];

const TYPES = {
  text: [{ type: "text" }, text],
  integer: [
    { type: "integer" },
    fc.oneof(fc.integer({ min: -3, max: 3 }), pick(2 ** 40, -(2 ** 33))),
  ],
  number: [{ type: "number" }, fc.integer({ min: 0, max: 40 }).map((tenths) => tenths / 10)],
  currency: [{ type: "currency" }, pick(0.1, 0.2, -0.3, 1.005, 19.99, 0, 123456789.12)],
  boolean: [{ type: "boolean" }, fc.boolean()],
  date: [{ type: "date" }, pick("0987-06-05", "2026-02-28", "2026-03-01", "2026-12-31")],
  time: [{ type: "time" }, pick("00:00", "09:30:15", "23:59:59")],
  datetime: [
    { type: "datetime" },
    pick(
      "2026-03-01",
      "2026-03-01T10:00+02:00",
      "2026-02-28T23:59:59.999Z",
      "1969-12-31T23:00:00.5Z",
    ),
  ],
  select: [{ type: "select", options }, pick(...options)],
  multiselect: [{ type: "multiselect", options }, fc.shuffledSubarray(options), pick(...options)],
  json: [{ type: "json" }, pick({ b: 1, a: [2] }, "x", 0, [])],
  lookup: [{ type: "lookup" }, ids],
  lookups: [{ type: "lookup", multiple: true }, fc.uniqueArray(ids, { maxLength: 2 }), ids],
};
const NAMES = ["one", "two"];
const isSingle = ({ type }) => !["json", "multiselect", "lookups"].includes(type);

const field = fc.record({
  type: pick(...Object.keys(TYPES), "text", "lookup", "lookup"),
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
  const own = [...schema[object], { name: "id", type: "lookup" }];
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
  const value = TYPES[type].at(-1);
  const terms = [fc.tuple(pick("=", "!="), fc.constant(null))];
  if (type !== "json")
    terms.push(fc.tuple(pick("in", "nin"), fc.array(fc.option(value), { maxLength: 3 })));
  if (type === "multiselect" || type === "lookups") terms.push(fc.tuple(pick("contains"), value));
  if (isSingle({ type })) {
    terms.push(
      fc.tuple(pick("=", "!=", "<", "<=", ">", ">="), value),
      fc.tuple(pick("between"), fc.tuple(value, value)),
    );
  }
  if (type === "text")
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

function aggregateOf(schema, object) {
  const paths = sortablesOf(schema, object);
  const measure = pick(...paths).chain(({ name, type }) => {
    const numeric = ["integer", "number", "currency"].includes(type)
      ? ["sum", "avg", "sum", "avg"]
      : [];
    const func = pick("count", ...numeric, ...(type === "boolean" ? [] : ["min", "max"]));
    return fc.record({ func, field: pick(name), alias: pick("m") });
  });
  return fc.record(
    {
      aggregate: fc.tuple(measure, pick({ func: "count" })),
      groupBy: fc.uniqueArray(pick(...paths.map(({ name }) => name)), { maxLength: 2 }),
      filters: filtersOf(schema, object),
      having: pick(["count", ">", 1], ["m", "!=", null]),
      sort: pick("m", "-m", "-count"),
      limit: pick(2, 5),
    },
    { requiredKeys: ["aggregate"] },
  );
}

function stepsOn(schema, object) {
  const values = Object.fromEntries(
    schema[object].map(({ name, type }) => [name, fc.option(TYPES[type][1])]),
  );
  const data = fc.record(values, { requiredKeys: [] });
  const record = fc.tuple(ids, data).map(([id, rest]) => ({ id, ...rest }));
  const step = (method, ...args) =>
    fc.record({ object: pick(object), method: pick(method), args: fc.tuple(...args) });
  const query = queryOf(schema, object, 1);
  return {
    fill: [
      step("create", record),
      step("update", ids, data),
      step("upsert", fc.record({ on: pick("id"), data: record })),
    ],
    change: [
      step("delete", ids),
      step("createMany", fc.array(record, { maxLength: 2 })),
      step("updateMany", filtersOf(schema, object), data),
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
