import { startApp } from "@plinth/test-support";
import { expect, test } from "vitest";

const text = { type: "text" };
const is = (field, value) => ({ field, operator: "=", value });
const MINE = is("owner", "$current_user.id");
const ALL = { read: true, update: true, delete: true };
const everyone = ["staff", "auditor", "chief", "lead"];
const ceiling = { read: everyone, update: everyone, delete: ["staff", "chief"], create: ["lead"] };

/** For a role, the ids that it can read, update and delete. */
async function open(permissions) {
  const objects = {
    teams: { fields: { lead: text } },
    cases: {
      fields: { owner: text, state: text, team: { reference_to: "teams" }, cost: text },
      permissions,
    },
  };
  const app = await startApp({ objects });
  const system = app.createContext({ isSystem: true });
  await system.object("teams").create({ id: "t", lead: "me" });
  await system.object("cases").createMany([
    { id: "a", owner: "me" },
    { id: "b", owner: "me", state: "sealed" },
    { id: "c", state: "shared" },
    { id: "d", team: "t" },
  ]);
  const as = (role) => app.createContext({ user: { id: "me", roles: [role] } });
  async function reach(role) {
    const reached = { findOne: "", update: "", delete: "" };
    for (const method of Object.keys(reached)) {
      for (const id of "abcd") {
        const attempt = async (context) =>
          Promise.reject(await context.object("cases")[method](id, {}));
        const outcome = await as(role)
          .transaction(attempt)
          .catch((result) => result);
        if (outcome && !(outcome instanceof Error)) reached[method] += id;
      }
    }
    return Object.values(reached);
  }
  return { reach, as: (role) => as(role).object("cases") };
}

test("each layer of a permission file decides in its turn, under the ceiling", async () => {
  const { reach, as } = await open({
    object_permissions: { ...ceiling, view_all: ["auditor", "outsider"], modify_all: ["outsider"] },
    record_rules: [
      { priority: 1, condition: MINE, permissions: ALL },
      { priority: 2, condition: is("state", "sealed"), permissions: { read: true } },
    ],
    sharing_rules: [
      {
        type: "criteria",
        condition: is("state", "shared"),
        shared_with: { type: "role", roles: ["lead"] },
        permissions: { read: true },
      },
    ],
    row_level_security: {
      default_rule: MINE,
      exceptions: [
        { role: "chief", bypass: true },
        {
          role: "lead",
          condition: {
            type: "lookup",
            object: "teams",
            via: "team",
            condition: is("lead", "$current_user.id"),
          },
        },
      ],
    },
    field_masking: { cost: { mask_format: "***", visible_to: ["chief"] } },
  });
  expect(await reach("staff")).toEqual(["ab", "a", "a"]);
  expect(await reach("auditor")).toEqual(["abcd", "a", ""]);
  expect(await reach("chief")).toEqual(["abcd", "abcd", "abcd"]);
  expect(await reach("lead")).toEqual(["abcd", "ad", ""]);
  expect(await reach("outsider")).toEqual(["", "", ""]);

  expect(await as("staff").findOne("a")).not.toHaveProperty("cost");
  expect(await as("lead").create({ id: "e", owner: "other" })).toEqual({ id: "e" });
  expect(await as("staff").update("a", { owner: "other" })).toEqual({ id: "a" });
  await expect(as("chief").create({})).rejects.toMatchObject({ status: 403 });
});

test("where a permission file leaves it open, it grants the less", async () => {
  const reach = async (more) =>
    (await open({ object_permissions: ceiling, ...more })).reach("staff");
  const sealed = { condition: is("state", "sealed"), permissions: { read: false } };
  const mine = { condition: MINE, permissions: ALL };
  expect(await reach({})).toEqual(["abcd", "abcd", "abcd"]);
  expect(await reach({ record_rules: [mine, sealed] })).toEqual(["a", "a", "a"]);
  expect(await reach({ record_rules: [sealed], row_level_security: { enabled: false } })).toEqual([
    "acd",
    "acd",
    "acd",
  ]);
  const either = {
    type: "complex",
    expression: [
      is("state", "shared"),
      "or",
      MINE,
      "and",
      { field: "state", operator: "not_in", value: ["sealed"] },
    ],
  };
  expect(await reach({ row_level_security: { default_rule: either } })).toEqual(["ac", "ac", "ac"]);
});
