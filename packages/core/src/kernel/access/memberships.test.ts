import { loadApp } from "@plinth/schema";
import { STORE_NAMES, STORES, startApp } from "@plinth/test-support";
import { describe, expect, test } from "vitest";

const ME = "$current_user.id";
const text = { type: "text" };
const grant = (where) => ({ role: "authenticated", where });
const MEMBER = grant({ "team.memberships.user": ME });
const ADMIN = grant({ "team.memberships": { $some: { user: ME, role: "admin" } } });

function objectsWith(permissions) {
  const byFile = "object_permissions" in permissions;
  return {
    teams: {
      fields: {
        size: { summary_object: "memberships", summary_type: "count" },
        open: { type: "boolean" },
      },
      permission_set: { allowRead: true, allowCreate: true },
    },
    memberships: {
      enable_trash: true,
      fields: {
        team: { type: "master_detail", reference_to: "teams" },
        user: text,
        role: text,
        level: { type: "integer" },
      },
      permission_set: byFile ? permissions : { allowRead: MEMBER, ...permissions },
    },
  };
}

/** Ada is the admin of the team `a`, and Ben a viewer. Eve is the admin of `e`. */
async function open(permissions, store = "memory") {
  const app = await startApp({ objects: objectsWith(permissions), store: await STORES[store]() });
  const system = app.createContext({ isSystem: true });
  await system.object("teams").createMany([{ id: "a" }, { id: "e" }, { id: "empty" }]);
  await system.object("memberships").createMany([
    { id: "ada", team: "a", user: "ada", role: "admin", level: 9 },
    { id: "ben", team: "a", user: "ben", role: "viewer", level: 1 },
    { id: "eve", team: "e", user: "eve", role: "admin", level: 9 },
  ]);
  return (id, object = "memberships") =>
    app.createContext({ user: { id, roles: ["user"] } }).object(object);
}

const forbidden = (call) => expect(call).rejects.toMatchObject({ status: 403 });

function warningsOf(permissions) {
  const objects = Object.entries(objectsWith(permissions)).map(([name, each]) => ({
    name,
    ...each,
  }));
  return loadApp({ objects }).diagnostics.map(({ severity, message }) => `${severity}: ${message}`);
}

describe("grants through a list", () => {
  const [user, role, level] = ["user", "role", "level"].map((name) => `team.memberships.${name}`);
  const simple = (field, value) => ({ field, operator: "=", value });
  const via = (name, condition) => ({ type: "lookup", via: name, condition });
  const byRules = (...record_rules) => ({
    object_permissions: { read: ["user"], update: ["user"] },
    record_rules,
  });
  const opening = (...expression) => ({
    condition: { type: "complex", expression },
    permissions: { read: true, update: true },
  });
  const editing = (where) => ({ allowEdit: grant(where) });
  const AS_ADMIN = "{team.memberships: {$some: {user: $current_user.id, role: admin}}}";

  test.each([
    ["in an object", editing({ [user]: ME, [role]: "admin" }), AS_ADMIN],
    [
      "when one says `$some`",
      editing({ "team.memberships": { $some: { user: ME } }, [role]: "admin" }),
      AS_ADMIN,
    ],
    ["in a list", editing([[user, "=", ME], "and", [role, "=", "admin"]]), AS_ADMIN],
    [
      "nested",
      editing({ $and: [{ $and: [{ [user]: ME }, { level: { $gt: 0 } }] }, { [role]: "admin" }] }),
      AS_ADMIN,
    ],
    [
      "with a range",
      editing({ [user]: ME, [level]: { $gt: 5, $lt: 10 } }),
      "{level: {$gt: 5}}, {level: {$lt: 10}}",
    ],
    ["with `$ne`", editing({ [user]: ME, [role]: { $ne: "viewer" } }), "role: {$ne: viewer}"],
    [
      "with alternatives",
      editing({ [user]: ME, $or: [{ [role]: "admin" }, { [role]: "owner" }] }),
      "$or: [{role: admin}, {role: owner}]",
    ],
    [
      "with an alternative outside the list",
      editing({ [role]: "admin", $or: [{ [user]: ME }, { "team.open": true }] }),
      AS_ADMIN,
    ],
    [
      "through two lists",
      editing({ [`team.memberships.${user}`]: ME, [`team.memberships.${role}`]: "admin" }),
      `{team.memberships: {$some: ${AS_ADMIN}}}`,
    ],
    [
      "in a record rule",
      byRules(opening(simple(user, ME), "and", simple(role, "admin"))),
      AS_ADMIN,
    ],
    [
      "in a record rule's lookups",
      byRules(
        opening(
          via("team", via("memberships", simple("user", ME))),
          via("team", simple("memberships.role", "admin")),
        ),
      ),
      AS_ADMIN,
    ],
  ])(
    "conditions through one list, one of which names the user, are about one record, %s, and a warning shows the spelling",
    async (_, permissions, spelling) => {
      const as = await open(permissions);
      // A record rule that does not hold hides the record too.
      const refusal = as("ben")
        .update("ben", { role: "admin" })
        .catch(({ status }) => status);
      expect(await refusal).toBe("object_permissions" in permissions ? null : 403);
      expect(await as("ada").update("ben", { level: 2 })).toMatchObject({ level: 2 });
      expect(warningsOf(permissions)).toEqual([expect.stringContaining(spelling)]);
      expect(warningsOf(permissions)[0]).toMatch(/^warning/);
    },
  );

  test.each([
    ["name one field", { $and: [{ [user]: ME }, { [user]: "ada" }] }],
    ["do not name the user", { [level]: 1, [role]: "admin" }],
    [
      "say `$some`",
      {
        $and: [
          { "team.memberships": { $some: { user: ME } } },
          { "team.memberships": { $some: { role: "admin" } } },
        ],
      },
    ],
  ])("conditions through one list stay apart if they %s", async (_, where) => {
    const as = await open(editing(where));
    expect(await as("ben").update("ada", { level: 8 })).toMatchObject({ level: 8 });
    expect(warningsOf(editing(where))).toEqual([]);
  });

  test("conditions through one list stay apart under a negation, where joining them would widen the grant", async () => {
    const negated = await open(editing({ $not: { [user]: ME, [role]: "admin" } }));
    await forbidden(negated("ben").update("ben", { level: 2 }));

    const refusing = {
      ...opening(simple(user, ME), simple(role, "admin")),
      priority: 1,
      permissions: { read: true },
    };
    const byRule = await open(byRules(refusing, opening(simple(user, ME))));
    await forbidden(byRule("ben").update("ben", { level: 2 }));
  });

  test("conditions through one list keep a membership in its team under `object_permissions`, which judges the rest as stored", async () => {
    const isLow = { field: "level", operator: "<", value: 10 };
    const as = await open(byRules(opening(simple(user, ME), simple(role, "admin"), isLow)));
    await expect(as("eve").update("eve", { team: "a" })).rejects.toMatchObject({ status: 403 });
    expect(await as("ada").update("ben", { level: 20 })).toEqual({ id: "ben" });
  });

  test("conditions through one list stay apart in a query", async () => {
    const as = await open({});
    expect(await as("ben").count({ filters: { [user]: "ben", [role]: "admin" } })).toBe(2);
  });
});

describe.each(STORE_NAMES)("a write cannot grant itself, on %s", (store) => {
  const joining = { team: "a", user: "eve", role: "admin" };

  test("an outsider cannot add themselves to a team, by any kind of create", async () => {
    const as = await open({ allowCreate: MEMBER, allowEdit: MEMBER }, store);
    await forbidden(as("eve").create(joining));
    await forbidden(as("eve").createMany([{ ...joining, team: "e" }, joining]));
    await forbidden(as("eve").upsert({ on: "id", data: { id: "new", ...joining } }));
    await forbidden(as("eve", "teams").create({ memberships: [{ user: "eve" }] }));
    expect(await as("ben").create(joining)).toMatchObject(joining);
  });

  test("a member cannot move their own membership into another team", async () => {
    const as = await open({ allowEdit: ADMIN }, store);
    await forbidden(as("eve").update("eve", { team: "a" }));
    await forbidden(as("eve").updateMany({ user: "eve" }, { team: "a" }));
    await forbidden(as("ada").update("ada", { role: "viewer" }));
    expect(await as("ada").update("ada", { level: 3 })).toMatchObject({ level: 3 });
  });

  test("a summary that counts the new record does not allow its own create", async () => {
    const as = await open({ allowCreate: grant({ "team.size": { $between: [1, 2] } }) }, store);
    await forbidden(as("eve").create({ team: "empty" }));
    await forbidden(as("eve").create({ team: "a" }));
    await as("eve").create({ team: "e" });
  });

  test("one grant must hold both before and after a membership is created", async () => {
    const isEmpty = grant({ "team.memberships": { $none: { id: { $null: false } } } });
    const as = await open({ allowCreate: [isEmpty, MEMBER] }, store);
    await forbidden(as("eve").create({ team: "empty", user: "eve" }));
  });

  test("a team's creator makes its first membership, nested or not", async () => {
    const as = await open(
      { allowCreate: [ADMIN, grant({ "team.created_by": ME, user: ME })] },
      store,
    );
    const memberships = [{ user: "eve", role: "admin" }, { user: "ben" }];
    expect((await as("eve", "teams").create({ memberships })).memberships).toHaveLength(2);
    const { id } = await as("eve", "teams").create({});
    await forbidden(as("ben").create({ team: id, user: "ben", role: "admin" }));
    await as("eve").create({ team: id, user: "eve", role: "admin" });
  });

  test("a member who was removed cannot restore their membership, and an admin can", async () => {
    const as = await open({ allowCreate: ADMIN, allowDelete: [ADMIN, grant({ user: ME })] }, store);
    await as("ada").delete("ben");
    await forbidden(as("ben").restore("ben"));
    expect(await as("ben").count()).toBe(0);
    expect(await as("ada").restore("ben")).toMatchObject({ user: "ben" });
  });
});
