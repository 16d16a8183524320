import { startApp } from "@plinth/test-support";
import { expect, test } from "vitest";

const ME = "$current_user.id";
const text = { type: "text" };
const grant = (where) => ({ role: "authenticated", where });
const OWN = grant({ "profile.user": ME });
const admin = (path) => grant({ [path]: { $some: { "profile.user": ME, role: "admin" } } });
const forbidden = (call) => expect(call).rejects.toMatchObject({ status: 403 });

/** A membership has two masters: its team, and its user's profile. Ben is the admin of the team. */
async function open(allowCreate) {
  const detailOf = (name) => ({ type: "master_detail", reference_to: name });
  const [mine, created] = [grant({ user: ME }), grant({ created_by: ME })];
  const objects = {
    profiles: { fields: { user: text }, permission_set: { allowRead: mine, allowDelete: mine } },
    teams: {
      fields: {},
      permission_set: {
        allowRead: true,
        allowEdit: [admin("memberships"), grant({ "notes.kind": "open" })],
        allowDelete: created,
      },
    },
    memberships: {
      fields: {
        team: detailOf("teams"),
        profile: detailOf("profiles"),
        role: { ...text, default: "viewer", editable_by: ["staff"] },
      },
      permission_set: { allowRead: OWN, allowDelete: OWN, allowCreate },
    },
    notes: {
      fields: { team: detailOf("teams"), kind: text },
      permission_set: { allowDelete: true },
    },
  };
  for (const object of Object.values(objects)) object.enable_trash = true;
  const app = await startApp({ objects });
  const system = app.createContext({ isSystem: true, user: { id: "ben" } });
  await system.object("profiles").create({ id: "p", user: "ben" });
  await system.object("teams").create({
    id: "t",
    memberships: [{ id: "m", profile: "p", role: "admin" }],
    notes: [{ id: "n", kind: "open" }],
  });
  const ben = app.createContext({ user: { id: "ben" } });
  const undo = (object, id) =>
    ben
      .object(object)
      .delete(id)
      .then(() => ben.object(object).restore(id));
  return { system, undo };
}

test("a restore does not bring back a role that the caller may not set", async () => {
  await forbidden((await open(OWN)).undo("memberships", "m"));
  const { system, undo } = await open(OWN);
  await system.object("memberships").update("m", { role: "viewer" });
  expect(await undo("profiles", "p")).toMatchObject({ id: "p" });
});

test("a membership that comes back with another master is judged too, and not by itself", async () => {
  const { system, undo } = await open(admin("team.memberships"));
  await forbidden(undo("profiles", "p"));
  expect(await system.object("memberships").count()).toBe(0);
});

test("a team comes back with its memberships, and so does a record that names no user", async () => {
  const { system, undo } = await open(false);
  await undo("teams", "t");
  expect(await system.object("memberships").count()).toBe(1);
  expect(await undo("notes", "n")).toEqual({ id: "n" });
});
