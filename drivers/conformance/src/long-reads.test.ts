import { stateOf } from "@plinth/runtime/internal";
import { fc, STORE_NAMES, STORES, startApp } from "@plinth/test-support";
import { describe, expect, test } from "vitest";
import { listBothWays } from "../../../packages/core/test/both-ways.ts";

const objects = {
  teams: { fields: { name: { type: "text" } } },
  tasks: {
    fields: {
      team: { reference_to: "teams" },
      rank: { type: "integer", index: true },
      done: { type: "boolean" },
      size: { type: "number" },
      note: { type: "textarea" },
    },
    indexes: [{ fields: ["team", "done", "size"] }],
  },
};

async function open(store) {
  const app = await startApp({ objects, store: await STORES[store]() });
  const context = app.createContext({ isSystem: true });
  await context.object("teams").createMany([{ id: "x" }, { id: "y" }]);
  return { app, driver: stateOf(app).engine.driver("default"), tasks: context.object("tasks") };
}

/** The order that the docs promise: unset values are the smallest, and ties go by ascending id. */
function inOrder(rows, sort) {
  const compare = (a, b) => (a === b ? 0 : a === null || (b !== null && a < b) ? -1 : 1);
  const by = (term) => (a, b) =>
    term[0] === "-" ? compare(b[term.slice(1)], a[term.slice(1)]) : compare(a[term], b[term]);
  return [...sort, "id"].reduceRight((sorted, term) => sorted.toSorted(by(term)), rows);
}

describe.each(STORE_NAMES)("on %s", (store) => {
  test("descending pages over an index keep ties in order of id, by cursor and by skip", async () => {
    const { app, tasks } = await open(store);
    const task = fc.record({
      team: fc.constantFrom("x", "y"),
      rank: fc.constantFrom(null, 1, 2, 2, 2, 3, 5, 8),
      done: fc.constantFrom(null, true, false),
      size: fc.constantFrom(null, 0.5, 1, 2),
    });
    const rows = await tasks.createMany(
      fc
        .sample(task, { seed: 7, numRuns: 90 })
        .map((each, at) => ({ ...each, id: `t${(at * 37) % 90}` })),
    );
    const cases = [
      [{}, ["-rank"]],
      [{ done: true }, ["-rank", "size"]],
      [{ team: "x" }, ["-done"]],
      [{ team: "y" }, ["-done", "size", "-rank"]],
      [{ team: "y", done: false }, ["-size"]],
      [{ team: "x" }, ["-created_at"]],
    ];
    for (const [filters, sort] of cases) {
      const matching = rows.filter((row) =>
        Object.entries(filters).every(([key, value]) => row[key] === value),
      );
      const ids = inOrder(matching, sort).map(({ id }) => id);
      for (const limit of [3, 13, 100]) {
        const list = async (window) =>
          (
            await listBothWays(app, { isSystem: true }, "tasks", {
              filters,
              sort,
              limit,
              ...window,
            })
          ).page;
        for (let [skip, cursor] = [0, null]; skip < ids.length; skip += limit) {
          const pages = [await list({ cursor }), await list({ skip, fields: ["note"] })];
          for (const { items } of pages)
            expect(
              items.map(({ id }) => id),
              `${sort} from ${skip}`,
            ).toEqual(ids.slice(skip, skip + limit));
          cursor = pages[0].meta.next_cursor;
        }
      }
    }
  });

  test("a read of many records gives them all, in order", async () => {
    const { tasks } = await open(store);
    const rows = await tasks.createMany(
      Array.from({ length: 3_000 }, (_, at) => ({
        team: at % 3 ? "x" : "y",
        rank: (at * 7919) % 1_000,
        size: at / 8,
        note: `é${at}`.repeat(100),
      })),
    );
    expect(await tasks.find({ sort: "rank,-size" })).toEqual(inOrder(rows, ["rank", "-size"]));
    // The filter's index and the order's are both tried.
    for (const team of ["x", "y", "x"]) {
      const own = inOrder(
        rows.filter((row) => row.team === team),
        ["-created_at"],
      );
      expect(await tasks.find({ filters: { team }, sort: "-created_at", limit: 20 })).toEqual(
        own.slice(0, 20),
      );
    }
  });

  test("a read-only transaction sees one moment, and holds up no writer", async () => {
    const { driver, tasks } = await open(store);
    await tasks.createMany(["a", "b", "c"].map((id) => ({ id, team: "x" })));
    const reading = await driver.begin({ readOnly: true });
    const idsIn = async (reader, team) => {
      const where = team && { op: "=", column: "team", value: team };
      const rows = await reader.read({ table: "tasks", columns: ["id"], where });
      return rows
        .map(({ id }) => id)
        .sort()
        .join("");
    };
    expect(await idsIn(reading)).toBe("abc");

    await tasks.update("a", { team: "y" });
    await tasks.update("a", { rank: 1 });
    await tasks.delete("b");
    await tasks.create({ id: "d", team: "x" });
    const seenBy = async (reader) => [
      await idsIn(reader),
      await idsIn(reader, "x"),
      await idsIn(reader, "y"),
    ];
    expect(await seenBy(reading)).toEqual(["abc", "abc", ""]);
    expect(await seenBy(driver)).toEqual(["acd", "cd", "a"]);

    await reading.commit();
    await expect(idsIn(reading)).rejects.toThrow("The transaction has ended");
  });
});
