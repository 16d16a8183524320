import { on, once } from "node:events";
import { folder, OPERATOR_KEY } from "@plinth/test-support";
import { onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { serveApp } from "./serve.ts";

export const PASSWORD = "Correct-horse-1";

/** A help desk with tenants, a state machine, grants on rows and fields, and one of each kind of logic. */
export const DESK = {
  "plinth.config.yml":
    "tenancy: true\nauth: { bcrypt_cost: 4, verify_email: false }\nroles: { agent: [tickets:escalate] }",
  "tickets.object.yml": `
description: A request for help.
ai_context: { intent: Track what customers ask }
enable_audit: true
enable_trash: true
fields:
  subject: { type: text, required: true }
  status: { options: [open, solved, closed], default: open }
  due: { type: date }
  votes: { type: integer, min: 0 }
  topics: { type: multiselect, options: [bill, bug] }
  meta: { type: json }
  place: { type: location }
  note: { type: text, visible_to: [agent] }
validation:
  rules: [{ name: flow, type: state_machine, field: status, transitions: { open: [solved], solved: [closed] } }]
actions:
  shout: { params: { times: { type: integer, default: 1 } } }
permission_set:
  allowCreate: true
  allowRead: &own [agent, { role: authenticated, where: { created_by: $current_user.id } }]
  allowEdit: *own
  allowDelete: *own`,
  "replies.object.yml": `
fields: { text: { type: text }, ticket: { reference_to: tickets, required: true, on_delete: cascade } }
permission_set: { allowCreate: true, allowRead: true }`,
  "tickets.action.ts": `export const shout = { handler: ({ record, input }) => ({ said: record.subject + "!".repeat(input.times) }) };`,
  "escalated.event.ts": `export default { name: "Escalated", broadcast: true, permissions: ["tickets:escalate"],
    payload: { type: "object", properties: { level: { type: "string" }, pin: { anyOf: [{ type: "integer", sensitive: true }, { type: "null" }] } } } };`,
  "escalate.command.ts": `export default { permissions: ["tickets:escalate"],
    input: { type: "object", properties: { level: { enum: ["low", "veryHigh"] }, more: { $ref: "urn:desk:in#/$defs/more" } }, $id: "urn:desk:in", required: ["level"], $defs: { more: { type: "string" } } },
    output: { type: "object", properties: { told: { type: "string" } }, required: ["told"] },
    async handler({ input, emit }) { await emit("Escalated", { level: input.level, pin: 1234 }); return { told: input.level }; } };`,
};

/** Serves the desk, with two customers and an agent in one project, and an agent in another. Each is their headers. */
export async function openDesk({ files = {}, serve = serveApp, ...options } = {}) {
  const dir = folder({ ...DESK, ...files });
  const served = await serve({ dir, ...options });
  const send = (method, path, body, headers = {}) =>
    served.call(method, path, body, { "x-operator-key": undefined, ...headers });
  async function login(email, headers) {
    const { body } = await send(
      "POST",
      "/api/v1/auth/login",
      { email, password: PASSWORD },
      headers,
    );
    return { authorization: `Bearer ${body.access_token}` };
  }
  const add = (user, headers) =>
    send(
      "POST",
      "/api/v1/admin/users",
      { password: PASSWORD, ...user },
      { "x-operator-key": OPERATOR_KEY, ...headers },
    );

  await add({ email: "owner@example.test", role: "developer" });
  const owner = await login("owner@example.test");
  const people = {};
  for (const members of [
    { customer: [], neighbour: [], agent: ["agent"] },
    { foreigner: ["agent"] },
  ]) {
    const { body } = await send("POST", "/api/v1/projects", { name: "Desk" }, owner);
    const project = { "x-project-id": body.project?.id ?? body.project_id ?? body.id };
    for (const [name, roles] of Object.entries(members)) {
      await add({ email: `${name}@example.test`, roles }, project);
      people[name] = await login(`${name}@example.test`, project);
    }
  }
  return {
    ...served,
    dir,
    send,
    owner,
    ...people,
    token: ({ authorization }) => authorization.slice(7),
  };
}

/** A client of `/api/realtime` that has sent these messages without waiting. */
export async function connect(url, messages = [], options = {}) {
  const socket = new WebSocket(`${url.replace("http", "ws")}/api/realtime`, options);
  onTestFinished(() => socket.terminate());
  const incoming = on(socket, "message");
  const closed = once(socket, "close").then(([code]) => code);
  await once(socket, "open");
  const send = (message) =>
    socket.send(typeof message === "string" ? message : JSON.stringify(message));
  const next = async () => JSON.parse((await incoming.next()).value[0]);
  async function take(count) {
    const taken = [];
    while (taken.length < count) taken.push(await next());
    return taken;
  }
  for (const message of messages) send(message);
  return { socket, send, next, take, closed };
}
