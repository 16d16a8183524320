import { createClient } from "@plinth/client";
import { folder } from "@plinth/test-support";
import { serveApp } from "../../server/test/serve.ts";
import { relayTo } from "./relay.ts";

export const ADA = { email: "ada@example.test", password: "Password-1" };

/** Tasks are for the members of their team, and for everyone if they are open. */
export const BOARD = {
  "plinth.config.yml": "auth: { bcrypt_cost: 4 }",
  "teams.object.yml": `
fields: { name: { type: text }, points: { type: summary, summary_object: tasks, summary_type: sum, summary_field: rank } }
permission_set: { allowRead: true }`,
  "members.object.yml":
    "fields: { team: { type: master_detail, reference_to: teams }, user: { reference_to: users } }",
  "tasks.object.yml": `
enable_trash: true
fields:
  team: { reference_to: teams, on_delete: set_null }
  parent: { reference_to: tasks, on_delete: set_null }
  rank: { type: integer }
  open: { type: boolean }
  day: { type: date }
  at: { type: datetime }
permission_set:
  allowCreate: true
  allowRead:
    - { role: authenticated, where: { team.members.user: $current_user.id } }
    - { role: public, where: { open: true } }`,
};

/** The board behind a relay, with a client that has not signed in. `system` gives an object's trusted repository. */
export async function openBoard(options = {}) {
  const served = await serveApp({ dir: folder(BOARD), ...options });
  const ada = await served.app.createUser(ADA);
  const relay = await relayTo(served.url);
  const system = (name) => served.app.createContext({ isSystem: true }).object(name);
  return { ...served, ada, relay, system, api: createClient({ url: relay.url }) };
}
