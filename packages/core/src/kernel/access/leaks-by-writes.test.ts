import { fc, STORE_NAMES, STORES, startApp } from "@plinth/test-support";
import { expect, test } from "vitest";

// Three users write at random to teams, memberships and tasks, with so few ids that they keep taking
// used ones. After each write, nobody has a right that no holder gave them, or sees another team's text.

const SEED = Number(process.env.SEED ?? 20261224);
const RUNS = Number(process.env.RUNS ?? 8);

const ME = "$current_user.id";
const grant = (where) => ({ role: "authenticated", where });
const member = (path) => grant({ [`${path}.user`]: ME });
const dottedAdmin = (path) => grant({ [`${path}.user`]: ME, [`${path}.role`]: "admin" });
const admin = (path) => grant({ [path]: { $some: { user: ME, role: "admin" } } });
const creator = grant({ created_by: ME });
const founder = grant({
  "team.created_by": ME,
  "team.memberships": { $every: { user: ME, role: "admin" } },
});

const text = { type: "text" };
const kept = { enable_audit: true, enable_trash: true };
const objects = {
  teams: {
    ...kept,
    fields: { mark: text },
    permission_set: {
      // Everyone can list the ids, so that no lookup is refused for want of that.
      allowRead: [{ role: "authenticated", fields: ["id"] }, member("memberships"), creator],
      allowCreate: true,
      allowDelete: [admin("memberships"), creator],
    },
  },
  memberships: {
    ...kept,
    fields: { team: { type: "master_detail", reference_to: "teams" }, user: text, role: text },
    permission_set: {
      allowRead: member("team.memberships"),
      allowCreate: [admin("team.memberships"), founder],
      allowEdit: dottedAdmin("team.memberships"),
      allowDelete: [admin("team.memberships"), grant({ user: ME })],
    },
  },
  tasks: {
    ...kept,
    fields: { team: { reference_to: "teams" }, mark: text },
    permission_set: Object.fromEntries(
      ["allowRead", "allowCreate", "allowEdit", "allowDelete"].map((key) => [
        key,
        member("team.memberships"),
      ]),
    ),
  },
};

const USERS = ["ada", "ben", "eve"];
const IDS = { teams: ["a", "b"], memberships: ["m", "n", "o"], tasks: ["x", "y"] };
const pick = (...values) => fc.constantFrom(...values);
const [user, role, team] = [pick(...USERS), pick("admin", "viewer"), pick(...IDS.teams)];
const idOf = (object) => pick(...IDS[object]);
const write = (object, method, ...args) => fc.tuple(user, pick(object), pick(method), ...args);

// "SELF" stands for the writer, and "MARK" for a text that no other record has.
const membership = { id: idOf("memberships"), user: fc.oneof(pick("SELF"), user), role };
const newMembership = fc.record({ ...membership, team });
const newTask = { id: idOf("tasks"), mark: pick("MARK") };
const viewer = fc.record({ id: idOf("memberships"), user, role: pick("viewer") });
const newTeam = fc.record({
  id: team,
  mark: pick("MARK"),
  memberships: fc
    .array(viewer, { maxLength: 2, size: "max" })
    .map((each) => [{ user: "SELF", role: "admin" }, ...each]),
  tasks: fc.array(fc.record(newTask), { maxLength: 1 }),
});
const change = fc.oneof(pick({ role: "admin" }), fc.record({ team }), fc.record({ user }));
const writes = fc.array(
  fc.oneof(
    { arbitrary: write("teams", "create", newTeam), weight: 3 },
    { arbitrary: write("memberships", "create", newMembership), weight: 4 },
    write("memberships", "createMany", fc.array(newMembership, { maxLength: 2 })),
    write("memberships", "upsert", fc.record({ on: pick("id"), data: newMembership })),
    { arbitrary: write("memberships", "update", idOf("memberships"), change), weight: 2 },
    { arbitrary: write("memberships", "updateMany", pick({ user: "SELF" }), change), weight: 2 },
    write("tasks", "create", fc.record({ ...newTask, team })),
    write("tasks", "update", idOf("tasks"), fc.record({ team })),
    ...Object.keys(IDS).flatMap((object) => [
      { arbitrary: write(object, "delete", idOf(object)), weight: 2 },
      { arbitrary: write(object, "restore", idOf(object)), weight: 3 },
    ]),
    write("teams", "purge", team),
  ),
  { minLength: 120, maxLength: 120 },
);

/** What the holders of rights have decided so far. A team is known by its mark, since its id may be reused. */
class Decisions {
  /** By team: its creator, and its members as `user role`. A deleted team keeps those that it had. */
  teams = new Map();
  /** By a task's mark, the team that it was last put in. */
  homes = new Map();

  roles(mark, name) {
    return (this.teams.get(mark)?.members ?? []).filter((each) => each.startsWith(name));
  }

  maySee(name, mark) {
    const isCreator = this.teams.get(mark)?.creator === name;
    return isCreator || this.roles(this.homes.get(mark) ?? mark, name).length > 0;
  }

  /** Takes in the records as they are after a write, and gives the gains that the writer had no right to. */
  review(writer, teams) {
    const faults = [];
    for (const { mark, tasks } of teams)
      for (const task of tasks) {
        const home = this.homes.get(task.mark) ?? mark;
        if (home !== mark && this.roles(home, writer).length === 0)
          faults.push(`${task.mark} was moved`);
        this.homes.set(task.mark, mark);
      }
    for (const { mark, created_by: creator, memberships } of teams) {
      const before = this.teams.get(mark)?.members ?? [];
      const members = memberships.map((each) => `${each.user} ${each.role}`);
      const holds =
        before.includes(`${writer} admin`) || (creator === writer && before.length === 0);
      const gains = members.filter((each) => !before.includes(each));
      if (!holds) faults.push(...gains.map((each) => `${each} in ${mark}`));
      this.teams.set(mark, { creator, members });
    }
    return faults;
  }
}

async function marksSeenBy(context) {
  const answers = [];
  for (const object of ["teams", "tasks"]) {
    const records = context.object(object);
    answers.push(await records.find(), await records.trash());
    for (const id of IDS[object]) answers.push(await records.history(id).catch(unlessFault));
  }
  return new Set(JSON.stringify(answers).match(/mark-\d+/g));
}

function unlessFault(error) {
  if (!(error.status < 500)) throw error;
}

test.each(STORE_NAMES)(
  "no sequence of writes gives a right that no holder gave, on %s",
  async (store) => {
    const app = await startApp({
      objects,
      store: await STORES[store](),
      config: { tenancy: true },
    });
    let [worlds, marks, accepted] = [0, 0, 0];

    const property = fc.asyncProperty(writes, async (all) => {
      const project = `p${worlds++}`;
      const system = app.createContext({ isSystem: true, project });
      const contexts = new Map(
        USERS.map((id) => [id, app.createContext({ user: { id }, project })]),
      );
      const decisions = new Decisions();

      for (const [writer, object, method, ...given] of all) {
        const step = JSON.stringify(given)
          .replaceAll("SELF", writer)
          .replaceAll("MARK", () => `mark-${marks++}`);
        const done = await contexts
          .get(writer)
          .object(object)
          [method](...JSON.parse(step))
          .catch(unlessFault);
        if (!done) continue;
        accepted++;
        const after = `after ${writer}'s ${object}.${method} ${step}`;
        const teams = await system.object("teams").find({ expand: ["memberships", "tasks"] });
        expect(decisions.review(writer, teams), after).toEqual([]);
        for (const [name, context] of contexts) {
          const leaked = [...(await marksSeenBy(context))].filter(
            (mark) => !decisions.maySee(name, mark),
          );
          expect(leaked, `${name} sees, ${after}`).toEqual([]);
        }
      }
    });
    await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
    expect(accepted).toBeGreaterThan(RUNS * 10);
  },
);
