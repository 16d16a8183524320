import { fc, storesAmong } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { logging, startAutomated } from "../../../test/automated.ts";

/* Random writes and moves of the clock, against a model that only knows what should fire. Times are in hours. */

const HOUR_MS = 3_600_000;
const WAIT = 5;
const onSent = (name, trigger) =>
  `object: tasks\nwhen: { sent: true }\n${trigger}\n${logging(`${name} {{id}}`)}`;

const FILES = {
  "tasks.object.yml":
    "fields: { sent: { type: boolean }, due: { type: datetime }, n: { type: integer } }",
  "match.automation.yml": onSent("match", ""),
  "after.automation.yml": onSent("after", `after: ${WAIT}h`),
  "at.automation.yml": onSent("at", "at: due-2h"),
  "on.automation.yml": `on: tasks.updated\nchanged: n\n${logging("on {{id}}")}`,
};

class Model {
  now = 0;
  fired = [];
  tasks = new Map();

  /** With no changes, it is a delete. */
  write(id, changes) {
    const before = this.tasks.get(id);
    if (!changes) return this.tasks.delete(id);
    const after = { sent: false, due: null, n: 0, ...before, ...changes };
    if (after.sent && !before?.sent) {
      this.fired.push(`match ${id}`);
      after.since = this.now;
    }
    if (before && after.n !== before.n) this.fired.push(`on ${id}`);
    const isGivenPastTime =
      after.due !== null && after.due !== before?.due && after.due - 2 < this.now;
    if (after.sent && isGivenPastTime) this.fired.push(`at ${id}`);
    this.tasks.set(id, after);
  }

  advance(hours) {
    const isPassed = (time) => time > this.now && time <= this.now + hours;
    for (const [id, { sent, since, due }] of this.tasks) {
      if (sent && isPassed(since + WAIT)) this.fired.push(`after ${id}`);
      if (sent && due !== null && isPassed(due - 2)) this.fired.push(`at ${id}`);
    }
    this.now += hours;
  }
}

// A due time lies on a half hour, so the moments that the test itself takes decide nothing.
const changes = fc.record(
  {
    sent: fc.boolean(),
    due: fc.option(fc.integer({ min: -3, max: 12 }).map((hours) => hours + 0.5)),
    n: fc.nat(1),
  },
  { requiredKeys: [] },
);
const step = fc.record({
  id: fc.constantFrom("a", "b", "c"),
  changes: fc.option(changes, { freq: 8 }),
  isUndone: fc.nat(7).map((draw) => draw === 7),
  hours: fc.oneof(fc.constant(0), fc.nat(7)),
});

test.each(storesAmong("memory", "better-sqlite3", "postgres"))(
  "what fires after random writes and moves of the clock is what the model says, on %s",
  async (store) => {
    const { app, after } = await startAutomated(FILES, { store });
    const [tasks, model, start] = [app.system.object("tasks"), new Model(), Date.now()];
    const kinds = new Set();

    async function write(id, given) {
      if (!given) return tasks.delete(id);
      const due = given.due && new Date(start + given.due * HOUR_MS);
      return (
        (await tasks.update(id, { ...given, due })) ?? tasks.create({ n: 0, ...given, due, id })
      );
    }

    for (const { id, changes: drawn, isUndone, hours } of fc.sample(step, {
      seed: 20,
      numRuns: 300,
    })) {
      const given = drawn && { ...drawn, ...(drawn.due && { due: model.now + drawn.due }) };
      const undo = vi.fn();
      await app.system
        .transaction(() => write(id, given).then(() => isUndone && Promise.reject(new Error())))
        .catch(undo);
      expect(undo).toHaveBeenCalledTimes(Number(isUndone));
      if (!isUndone) model.write(id, given);
      model.advance(hours);
      for (const line of model.fired) kinds.add(line.split(" ")[0]);
      expect((await after(`${hours}h`)).sort(), `at hour ${model.now}`).toEqual(
        model.fired.splice(0).sort(),
      );
    }
    expect(kinds.size).toBe(4);
  },
);
