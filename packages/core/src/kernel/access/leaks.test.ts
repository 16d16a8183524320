import { fc, STORE_NAMES, STORES, startApp } from "@plinth/test-support";
import { expect, test } from "vitest";
import { getBothWays, listBothWays } from "../../../test/both-ways.ts";

// Two worlds agree on all that one caller may read, and differ at random in the rest: other people's
// records, hidden fields and another project. Every answer to that caller must be the same in both.

const SEED = Number(process.env.SEED ?? 20261220);
const RUNS = Number(process.env.RUNS ?? 6);

const text = { type: "text" };
const mine = [{ role: "member", where: { owner: "$current_user.id" } }];
const forBoss = { visible_to: ["boss"] };
/** The kinds of field that queries have special forms for. Each has a hidden twin. */
const SPECIAL = {
  at: { type: "datetime" },
  meta: { type: "json" },
  place: { type: "location", index: true },
  title: { type: "text", collation: "natural" },
  stock: { type: "integer", min: 0 },
  tags: { type: "multiselect", options: ["x", "y"] },
};
const special = Object.fromEntries(
  Object.entries(SPECIAL).flatMap(([name, field]) => [
    [name, field],
    [`hidden_${name}`, { ...field, ...forBoss, editable_by: ["member"] }],
  ]),
);
const common = { enable_audit: true, enable_trash: true };
const objects = {
  folders: {
    ...common,
    fields: { owner: text, name: text, secret: { type: "integer", ...forBoss }, ...special },
    permission_set: { allowRead: mine },
  },
  docs: {
    ...common,
    fields: {
      owner: text,
      name: text,
      rank: { type: "integer" },
      state: { options: ["new", "done"], default: "new" },
      secret: { type: "integer", visible_to: ["boss"] },
      doubled: { expression: "secret * 2" },
      borrowed: { expression: "folder.secret" },
      folder: { reference_to: "folders" },
      links: { reference_to: "docs", multiple: true },
      ...special,
    },
    validation: [
      {
        name: "flow",
        type: "state_machine",
        field: "state",
        transitions: {
          new: {
            allowed_next: ["done"],
            conditions: [{ expression: "secret > 1 || folder.name == 'x'" }],
          },
        },
      },
      { name: "low", type: "field", severity: "warning", rule: { expression: "secret > 1" } },
      {
        name: "named",
        type: "field",
        severity: "warning",
        rule: { expression: "folder.name == 'x'" },
      },
      { name: "alone", type: "uniqueness", severity: "warning", fields: ["name"] },
      {
        name: "ranked",
        type: "field",
        rule: { expression: "rank < 3" },
        message: "{{rank}} {{secret}} {{doubled}}",
      },
    ],
    permission_set: { allowRead: mine, allowCreate: mine, allowEdit: mine, allowDelete: mine },
  },
};

const OWN = ["a", "b", "c"];
const IDS = [...OWN, "x", "y", "z"];
const id = fc.constantFrom(...IDS);
const name = fc.constantFrom("x", "y", null);
const small = fc.integer({ min: 0, max: 2 });
const each = (ids, values) =>
  fc.tuple(...ids.map((one) => fc.record({ id: fc.constant(one), ...values })));
const point = fc.record({ lat: small, lng: small });
const specialValues = {
  at: fc.constantFrom("1999-12-31T23:30Z", "2026-03-29T01:30Z", "9000-07-01T00:00Z", null),
  meta: fc.record({ k: fc.oneof(small, name, fc.subarray(["x", "y"])) }, { noNullPrototype: true }),
  place: point,
  title: fc.constantFrom("É 2", "e 10", "x-y", null),
  stock: small,
  tags: fc.subarray(["x", "y"]),
};
const hiddenValues = Object.fromEntries(
  Object.entries(specialValues).map(([key, value]) => [`hidden_${key}`, value]),
);
const folder = { name, ...specialValues };
const doc = { ...folder, rank: small, folder: id, links: fc.subarray(IDS) };

const seen = fc.record({ folders: each(OWN, folder), docs: each(OWN, doc) });
const unseen = fc.record({
  folders: each(IDS.slice(3), { ...folder, secret: small }),
  twins: fc.array(fc.record(hiddenValues), { minLength: 3, maxLength: 3 }),
  docs: each(IDS.slice(3), { ...doc, secret: small }),
  secrets: fc.array(fc.tuple(small, small), { minLength: 3, maxLength: 3 }),
  extras: fc.array(
    fc.record({ name, folder: id, links: fc.subarray(IDS), isDeleted: fc.boolean() }),
    { maxLength: 4 },
  ),
  elsewhere: each(IDS, { name, rank: small, folder: id }),
});

const own = (name) => fc.constantFrom(name, name, `hidden_${name}`);
const reached = (name) =>
  fc.constantFrom("", "folder.").chain((to) => own(name).map((at) => to + at));
const under = (name, key) => reached(name).map((field) => `${field}.${key}`);

const plain = fc.constantFrom(
  "id",
  "name",
  "rank",
  "secret",
  "doubled",
  "borrowed",
  "folder",
  "folder.name",
  "folder.secret",
  "folder.id",
);
const single = fc.oneof(plain, plain, reached("title"), under("meta", "k"), under("place", "lat"));
const path = fc.oneof(
  plain,
  fc.constantFrom(
    "links.name",
    "links.rank",
    "docs.name",
    "docs.id",
    "folder.docs.rank",
    "links.folder.name",
  ),
);
const comparison = path.chain((field) =>
  fc.tuple(
    fc.constant(field),
    fc.constantFrom("=", "!=", ">", "<="),
    /rank|secret|doubled|borrowed/.test(field) ? small : fc.constantFrom("x", "y", "a"),
  ),
);
const is = (operator) => fc.constant(operator);
const term = fc.oneof(
  { arbitrary: comparison, weight: 5 },
  fc.tuple(reached("at"), fc.constantFrom("<", ">="), fc.constantFrom("$now-20y", "2026-03-29")),
  fc.tuple(under("meta", "k"), fc.constantFrom("=", ">", "contains"), fc.constantFrom(1, "x")),
  fc.tuple(
    reached("place"),
    is("near"),
    point.map((centre) => ({ ...centre, km: 120 })),
  ),
  fc.tuple(fc.constantFrom("created_by", "folder.updated_by"), is("!="), is("$current_user.id")),
);
const quantified = fc
  .tuple(
    fc.constantFrom("links", "docs", "folder.docs"),
    fc.constantFrom("$some", "$none", "$every"),
    term,
  )
  .map(([list, quantifier, inner]) => ({ [list]: { [quantifier]: inner } }));
const filters = fc.oneof(
  term,
  quantified,
  term.map((inner) => ({ $not: [inner] })),
  fc.tuple(term, fc.constantFrom("and", "or"), term),
);
const query = fc.record(
  {
    filters,
    sort: fc.tuple(fc.tuple(single, fc.constantFrom("asc", "desc"))),
    limit: fc.integer({ min: 1, max: 2 }),
    skip: small,
    expand: fc.subarray(["folder", "links", "docs", "folder.docs", "links.folder"]),
  },
  { requiredKeys: [] },
);
const period = fc.record({ field: reached("at"), by: fc.constantFrom("hour", "day", "year") });
const atomic = fc.oneof(
  own("stock").map((field) => ({ [field]: { $inc: -1 } })),
  own("tags").map((field) => ({ [field]: { $add: ["x"], $remove: ["y"] } })),
);
const data = fc
  .record(
    {
      name,
      rank: fc.integer({ min: 0, max: 3 }),
      folder: id,
      links: fc.subarray(IDS, { maxLength: 1 }),
      secret: small,
    },
    { requiredKeys: [] },
  )
  .map(({ secret, ...rest }) => (secret === 0 ? { ...rest, secret } : rest));
const call = (method, ...args) => fc.tuple(fc.constant(method), ...args);
const calls = fc.array(
  fc.oneof(
    { arbitrary: call("page", query), weight: 5 },
    call("count", fc.record({ filters })),
    call("distinct", single),
    call(
      "aggregate",
      fc.record({
        filters,
        groupBy: fc.tuple(fc.oneof(single, period)),
        aggregate: fc.tuple(
          fc.record({ func: fc.constantFrom("count", "count_distinct", "max"), field: single }),
        ),
        time_zone: is("Europe/Berlin"),
      }),
    ),
    call("page", fc.record({ nearest: fc.record({ field: own("place"), point }) })),
    call("page", fc.record({ search: fc.constantFrom("e", "xy", "10") })),
    call("update", id, atomic),
    call("updateMany", filters, atomic),
    call("findOne", id, fc.constant({ expand: ["folder", "links", "docs"] })),
    call("history", id, fc.record({ limit: fc.constant(1), skip: small })),
    call("transitions", id),
    call("trash"),
    call("update", id, data),
    call("updateMany", filters, data),
    call(
      "create",
      data.map((values) => ({ ...values, id: "n", owner: "me" })),
    ),
    call("delete", id),
    call("restore", id),
  ),
  { minLength: 90, maxLength: 90 },
);

async function build(app, project, visible, hidden) {
  const system = (object, within = project) =>
    app.createContext({ isSystem: true, project: within }).object(object);
  const owned = (records) =>
    records.map((record, at) => ({
      ...record,
      ...hidden.twins[at],
      owner: "me",
      secret: hidden.secrets[at][0],
    }));
  const docs = [...owned(visible.docs), ...hidden.docs];
  await system("folders").createMany([...owned(visible.folders), ...hidden.folders]);
  await system("docs").createMany(docs.map(({ links: _, ...rest }) => rest));
  for (const record of docs) await system("docs").update(record.id, { links: record.links });
  for (const [at, one] of OWN.entries())
    await system("docs").update(one, { secret: hidden.secrets[at][1] });
  for (const [at, { isDeleted, ...extra }] of hidden.extras.entries()) {
    await system("docs").create({ ...extra, id: `extra${at}` });
    if (isDeleted) await system("docs").delete(`extra${at}`);
  }
  await system("folders", `beside ${project}`).createMany(
    hidden.elsewhere.map(({ id, name }) => ({ id, name, owner: "me" })),
  );
  await system("docs", `beside ${project}`).createMany(
    hidden.elsewhere.map((record) => ({ ...record, owner: "me" })),
  );
  await system("docs", `beside ${project}`).delete("a");
  return { user: { id: "me", roles: ["member"] }, project };
}

/** Without what differs between any two runs: times, and the ids of history entries. */
function settled(outcome) {
  return JSON.stringify(outcome).replace(
    /\d{4}-\d\d-\d\dT[\d:.]+Z(?<!:[03]0:00.000Z)|[\da-f]{8}-[\da-f-]{27}/g,
    "*",
  );
}

test.each(STORE_NAMES)(
  "what a caller may not read changes no answer that they get, on %s",
  async (store) => {
    const app = await startApp({
      objects,
      store: await STORES[store](),
      config: { tenancy: true },
    });
    let [worlds, answered, builtByDatabase] = [0, 0, 0];
    const property = fc.asyncProperty(
      seen,
      unseen,
      unseen,
      calls,
      async (visible, first, second, all) => {
        const asked = [...all, ...OWN.map((one) => ["history", one])];
        // One after the other, so that the second world's project is no part of the first world.
        async function answersIn(hidden) {
          const caller = await build(app, `p${worlds++}`, visible, hidden);
          const docs = app.createContext(caller).object("docs");
          const answers = [];
          for (const [method, ...args] of asked) {
            answers.push(
              await docs[method](...args).catch((error) => ({ refused: error.toBody() })),
            );
            if (method !== "page") continue;
            // The stored fields alone, and one lookup, are what a database can build.
            const stored = { ...args[0], fields: ["name", "rank", "links"], expand: ["folder"] };
            for (const query of [args[0], stored])
              if ((await listBothWays(app, caller, "docs", query)).isByDatabase) builtByDatabase++;
          }
          for (const id of ["a", "b", "x"]) {
            const parameters = { id, fields: ["name", "rank", "links"], expand: ["folder"] };
            await getBothWays(app, caller, "docs", parameters);
          }
          return answers;
        }
        const [here, there] = [await answersIn(first), await answersIn(second)];
        for (const [at, answer] of here.entries()) {
          expect(settled(answer), JSON.stringify(asked[at])).toBe(settled(there[at]));
          expect(answer?.refused?.code).not.toBe("INTERNAL_ERROR");
          if (answer && !answer.refused) answered++;
        }
      },
    );
    await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
    expect(answered).toBeGreaterThan(RUNS * 20);
    expect(builtByDatabase > RUNS).toBe(["better-sqlite3", "postgres"].includes(store));
  },
);
