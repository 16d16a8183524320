import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { stateOf } from "@plinth/runtime/internal";
import { collectLogs, folder, STORES } from "@plinth/test-support";
import { Webhook } from "standardwebhooks";
import { onTestFinished } from "vitest";
import { TestApp } from "../../runtime/src/test-app.ts";
import { listJobs } from "../src/index.ts";

export const SECRET = `whsec_${Buffer.from("a secret that both services of a test know").toString("base64")}`;
export const SOON = { timeout: 30_000, interval: 20 };

export const INVOICES = {
  "customers.object.yml": "fields: { name: { type: text }, email: { type: text } }",
  "invoices.object.yml": `
    enable_audit: true
    enable_trash: true
    fields:
      number: { type: text }
      status: { options: [draft, sent, overdue, paid], default: draft }
      amount: { type: integer, min: 0 }
      due: { type: date }
      iban: { type: text, sensitive: true }
      pin: { type: password }
      customer: { reference_to: customers }
      notes: { type: summary, summary_object: remarks, summary_type: count }`,
  "remarks.object.yml": "fields: { invoice: { reference_to: invoices }, text: { type: text } }",
  "log.object.yml": "fields: { text: { type: text }, n: { type: integer } }",
};

/** The steps that leave a line in the log. */
export const logging = (line) => `steps: [{ create: { object: log, data: { text: "${line}" } } }]`;

export const operatorOf = (app) => stateOf(app).engine.session({ isOperator: true }, "library");
export const jobsOf = async (app, query = {}) => (await listJobs(operatorOf(app), query)).items;

/** A test app, with its clock, on any store. */
export async function startAutomated(
  files,
  { store = "memory", url, config, dir = folder({ ...INVOICES, ...files }) } = {},
) {
  const { logs, logger } = collectLogs();
  const database = url ?? (await STORES[store]());
  const settings = { auth: { bcrypt_cost: 4 }, ...config };
  const app = new TestApp({ dir, logger, config: settings, datasources: { default: database } });
  await app.init();
  onTestFinished(() => app.close());
  let seen = 0;
  return {
    app,
    dir,
    logs,
    url: database,
    invoices: app.system.object("invoices"),
    jobs: (query) => jobsOf(app, query),
    /** Moves the clock, and gives the lines that the log has gained since the last call. */
    async after(time = "0s") {
      await app.advance(time);
      const lines = await app.system.object("log").find({ sort: "id", skip: seen });
      seen += lines.length;
      return lines.map((line) => line.text);
    },
  };
}

/** A server on loopback that checks each webhook with the reference library. `answer` may give a status and headers, or never end. */
export async function startReceiver(answer = () => {}) {
  const received = [];
  const server = createServer(async (request, response) => {
    const { url, headers } = request;
    const body = await text(request);
    const verified = Promise.resolve().then(() => new Webhook(SECRET).verify(body, headers));
    const webhook = { url, headers, text: body, body: await verified.catch(() => "not signed") };
    received.push(webhook);
    response.writeHead(...((await answer(webhook, received.length)) ?? [204])).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { received, url: `http://127.0.0.1:${server.address().port}` };
}

/** Moves the clock of an app whose mail and webhooks do go out, and does what is due then. */
export async function passHours(app, hours) {
  const state = stateOf(app);
  await state.app.settle();
  state.engine.model.config.clock.moveAhead(hours * 3_600_000);
  await state.app.settle();
}
