import assert from "node:assert/strict";
import { type ConformanceCase, check, type Objects, pluck } from "../case.ts";

const TEAMS: Objects = {
  members: {
    fields: {
      name: { type: "text", max_length: 5 },
      team: { reference_to: "teams" },
      buddy: { reference_to: "members" },
    },
  },
  teams: { fields: { name: { type: "text", max_length: 5 }, lead: { reference_to: "members" } } },
};

export const seedCases: readonly ConformanceCase[] = [
  check("a restart never duplicates, overwrites or revives a seed", async (start) => {
    const seeds = { teams: [{ id: "a", name: "A" }, { id: "b", name: "B" }, { name: "C" }] };
    const teams = (await start(TEAMS, { seeds })).object("teams");
    await teams.update("a", { name: "mine" });
    await teams.delete("b");
    await teams.create({ id: "d", name: "first" });
    const again = await start(TEAMS, {
      seeds: { teams: [...seeds.teams, { id: "d", name: "D" }, { name: "E" }] },
    });
    assert.deepEqual(await pluck(again.object("teams"), "name", { sort: "name" }), [
      "C",
      "E",
      "first",
      "mine",
    ]);
    assert.deepEqual(again.warnings, []);
  }),

  check("seeds may point forwards, and at each other", async (start) => {
    const seeds = {
      members: [
        { id: "m1", buddy: "m2", team: "t" },
        { id: "m2", buddy: "m1" },
      ],
      teams: [{ id: "t", lead: "m1" }],
    };
    const app = await start(TEAMS, { seeds });
    assert.deepEqual(app.warnings, []);
    assert.deepEqual(await pluck(app.object("members"), "buddy"), ["m2", "m1"]);
    assert.deepEqual(await pluck(app.object("teams"), "lead"), ["m1"]);
  }),

  check("a bad seed and those that need it are skipped, until it is mended", async (start) => {
    const seedsWith = (name: string): Record<string, object[]> => ({
      members: [{ id: "m1", name, team: "t" }, { id: "m2", team: "t" }, { id: "m3" }],
      teams: [{ id: "t", lead: "m1" }],
    });
    const first = await start(TEAMS, { seeds: seedsWith("far too long") });
    assert.deepEqual(
      first.warnings.map(({ message }) => /seed `(\w+)`/.exec(message)?.[1]).sort(),
      ["m1", "m2", "t"],
    );
    assert.deepEqual(
      [await pluck(first.object("members"), "id"), await first.object("teams").count()],
      [["m3"], 0],
    );
    const second = await start(TEAMS, { seeds: seedsWith("short") });
    assert.deepEqual(await pluck(second.object("members"), "id"), ["m1", "m2", "m3"]);
  }),
];
