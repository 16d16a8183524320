import { rollBack } from "@plinth/core";
import { LoadError, Plinth } from "@plinth/runtime";
import { purposes, stateOf } from "@plinth/runtime/internal";
import { fc, folder, STORES, storesAmong } from "@plinth/test-support";
import { expect, test } from "vitest";

// Applies random edits to the model of a filled store. A ledger follows each value by the identity of
// its field, whatever that is called, and every value must be found again after every edit.

const SEED = Number(process.env.SEED ?? 20261220);
const RUNS = Number(process.env.RUNS ?? 3);

const TYPES = {
  text: [{ type: "text" }, ["1", "0", "2.5", "x", "007"]],
  integer: [{ type: "integer" }, [0, 1, 7]],
  currency: [{ type: "currency" }, [1, 2.5]],
  select: [{ options: ["1", "0", "x"] }, ["1", "x"]],
  list: [{ type: "multiselect", options: ["1", "0", "x", "7"] }, [["1"], ["x"], ["0", "x"]]],
  json: [{ type: "json" }, [1, "x"]],
};
const type = fc.constantFrom(...Object.keys(TYPES));
const way = fc.constantFrom("renamed_from", "migration");
const edit = (kind, more) =>
  fc.record({ kind: fc.constant(kind), pick: fc.nat(), isDev: fc.boolean(), ...more });
const edits = fc.array(
  fc.oneof(
    edit("add", { type }),
    edit("retype", { type }),
    edit("rename", { way, type: fc.option(type) }),
    edit("renameObject", { way }),
    edit("toggle", { key: fc.constantFrom("isHidden", "isHidden", "unique", "index", "required") }),
    edit("archiveAndRollBack"),
    edit("write"),
  ),
  { minLength: 14, maxLength: 14 },
);

function filesOf({ object, formerly, fields, migrations }) {
  const declared = fields
    .filter(({ isHidden }) => !isHidden)
    .map(({ name, type, formerly, unique, index, required }) => {
      const canIndex = type !== "json" && type !== "list";
      return [
        name,
        {
          ...TYPES[type][0],
          renamed_from: formerly,
          required,
          unique: canIndex && unique,
          index: type !== "json" && index,
        },
      ];
    });
  return {
    "only.object.json": JSON.stringify({
      name: object,
      renamed_from: formerly,
      enable_trash: true,
      enable_audit: true,
      fields: Object.fromEntries(declared),
    }),
    ...Object.fromEntries(
      migrations.map((instruction, at) => [
        `${at}.migration.json`,
        JSON.stringify({ steps: [{ instruction }] }),
      ]),
    ),
  };
}

function applied(model, { kind, pick, way, type, key }, serial) {
  const next = structuredClone(model);
  const field = next.fields[pick % next.fields.length];
  const on = { object_name: next.object, field_name: field.name };
  if (kind === "add") next.fields.push({ key: serial, name: `f${serial}`, type });
  if (kind === "toggle") field[key] = !field[key];
  if ((kind === "retype" || kind === "rename") && !field.isHidden) field.type = type ?? field.type;
  if (kind === "rename" && !field.isHidden) {
    if (way === "migration")
      next.migrations.push({ type: "field_update", ...on, new_field_name: `f${serial}` });
    Object.assign(field, {
      formerly: way === "migration" ? undefined : field.name,
      name: `f${serial}`,
    });
  }
  if (kind === "renameObject") {
    if (way === "migration")
      next.migrations.push({
        type: "object_update",
        object_name: next.object,
        new_object_name: `o${serial}`,
      });
    Object.assign(next, {
      formerly: way === "migration" ? undefined : next.object,
      object: `o${serial}`,
    });
  }
  if (kind === "archiveAndRollBack") {
    next.migrations.push({ type: "field_delete", ...on, deletion_strategy: "archive" });
    field.isHidden = true;
  }
  return next;
}

test.each(storesAmong("fs", "better-sqlite3", "postgres"))(
  "no sequence of edits to a model loses a value, on %s",
  async (name) => {
    const counts = { accepted: 0, refused: 0, values: 0 };
    const property = fc.asyncProperty(
      fc.array(type, { minLength: 3, maxLength: 3 }),
      edits,
      async (types, all) => {
        const store = await STORES[name]();
        const ledger = new Map();
        let model = {
          object: "o",
          fields: types.map((type, key) => ({ key, name: `f${key}`, type })),
          migrations: [],
        };

        async function within(candidate, isDev, work) {
          const app = new Plinth({
            dir: folder(filesOf(candidate)),
            datasources: { default: store },
          });
          if (isDev) purposes.set(app, "dev");
          await app.init();
          try {
            await work(app.createContext({ isSystem: true }).object(candidate.object), app);
          } finally {
            await app.close();
          }
        }
        async function write(records, id, pick) {
          const values = model.fields
            .filter(({ isHidden }) => !isHidden)
            .map((field) => [
              field,
              TYPES[field.type][1][(pick + field.key) % TYPES[field.type][1].length],
            ]);
          const isStored = await records
            .create({
              id,
              ...Object.fromEntries(values.map(([field, value]) => [field.name, value])),
            })
            .catch(({ status }) => void expect(status).toBe(409));
          if (isStored)
            ledger.set(id, new Map(values.map(([field, value]) => [field.key, String(value)])));
        }
        async function verify(records) {
          const found = new Map(
            [...(await records.find()), ...(await records.trash())].map((record) => [
              record.id,
              record,
            ]),
          );
          expect([...found.keys()].sort()).toEqual([...ledger.keys()].sort());
          for (const { key, name } of model.fields.filter(({ isHidden }) => !isHidden)) {
            for (const [id, values] of ledger)
              expect(String(found.get(id)[name]), `${id}.${name}`).toBe(values.get(key) ?? "null");
            counts.values += ledger.size;
          }
        }

        await within(model, false, async (records) => {
          for (const pick of [0, 1, 5]) await write(records, `r${pick}`, pick);
          await records.delete("r5");
        });
        for (const [at, step] of all.entries()) {
          const next = applied(model, step, at + 10);
          const isUndone = step.kind === "archiveAndRollBack";
          const outcome = await within(next, step.isDev, async (_records, app) => {
            const { engine } = stateOf(app);
            if (isUndone) await rollBack(engine.model, engine.drivers, false);
          }).then(
            () => "accepted",
            (error) => (error instanceof LoadError ? "refused" : Promise.reject(error)),
          );
          counts[outcome]++;
          if (outcome === "accepted" && !isUndone) model = next;
          await within(model, step.isDev, async (records) => {
            if (step.kind === "write") await write(records, `w${at}`, step.pick);
            await verify(records);
          });
        }
        model.fields = model.fields.map((field) => ({
          ...field,
          isHidden: false,
          required: false,
          unique: false,
        }));
        await within(model, false, verify);
      },
    );
    await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
    expect(Math.min(counts.accepted, counts.refused * 5, counts.values)).toBeGreaterThan(RUNS);
  },
);
