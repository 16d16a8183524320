import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { stateOf } from "@plinth/runtime/internal";
import { clientFor, folder, OPERATOR_KEY, ROOT } from "@plinth/test-support";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { expect, onTestFinished, vi } from "vitest";
import { serveApp } from "../../server/test/serve.ts";

export const PASSWORD = "Right-horse-1";
export const OPERATOR = { "x-operator-key": OPERATOR_KEY };
export const EMAIL = "a@example.test";
export const OTHER = "Other-horse-2";
export const verifying = { auth: { verify_email: true } };
export const sorted = (replies) => replies.map(({ status }) => status).sort();

const NOTES = `
fields: { title: { type: text }, code: { type: text, unique: true }, pin: { type: password } }
permission_set: { allowRead: [reader], allowCreate: true }
`;

export const bearer = ({ access_token }) => ({ authorization: `Bearer ${access_token}` });

/** The key, code or token in a letter's link. */
export const secretIn = ({ text }) => /[?&](?:token|code)=([\w-]+)/.exec(text)[1];

/** Moves the clock on, and leaves timers alone. */
export function travel(seconds) {
  const now = Date.now();
  vi.useFakeTimers({ toFake: ["Date"], now: now + seconds * 1000, shouldAdvanceTime: true });
  onTestFinished(() => vi.useRealTimers());
}

/** Calls with no credential unless the headers have one. A path with no slash first is under /api/v1. */
export function visitorOf(url) {
  const call = clientFor(url);
  return (method, path, body, headers) =>
    call(method, path.startsWith("/") ? path : `/api/v1/${path}`, body, {
      "x-operator-key": undefined,
      ...headers,
    });
}

/** Serves a small app, or a copy of an example, with what the tests of accounts need. */
export async function serveSite({ example, files, auth, config, ...options } = {}) {
  const dir = folder(example ? files : { "notes.object.yml": NOTES, ...files });
  if (example)
    cpSync(join(ROOT, "examples", example), dir, {
      recursive: true,
      filter: (path) => !path.endsWith(".plinth"),
    });
  const served = await serveApp({
    dir,
    config: { ...config, auth: { bcrypt_cost: 4, ...auth } },
    ...options,
  });
  const call = visitorOf(served.url);

  async function expecting(status, ...request) {
    const reply = await call(...request);
    expect(reply.status, JSON.stringify(reply.body)).toBe(status);
    return reply.body;
  }
  const login = (email, headers, password = PASSWORD) =>
    expecting(200, "POST", "auth/login", { email, password }, headers);

  return {
    ...served,
    dir,
    call,
    expecting,
    login,
    register: (email, headers, more) =>
      call("POST", "auth/register", { email, password: PASSWORD, ...more }, headers),
    tryLogin: (email, password = PASSWORD, headers = {}) =>
      call("POST", "auth/login", { email, password }, headers),
    /** Has the operator make a user, and signs them in. */
    async enrol(name, { project, ...details } = {}) {
      const [email, within] = [`${name}@example.test`, { "x-project-id": project }];
      const { user } = await expecting(
        201,
        "POST",
        "admin/users",
        { email, password: PASSWORD, ...details },
        { ...OPERATOR, ...within },
      );
      const tokens = await login(email, within);
      return { ...user, tokens, headers: bearer(tokens) };
    },
    /** The letters that were written to files, oldest first. */
    mails() {
      const mail = join(dir, ".plinth/mail");
      return Promise.all(
        (existsSync(mail) ? readdirSync(mail).sort() : []).map((name) =>
          simpleParser(readFileSync(join(mail, name))),
        ),
      );
    },
    /** The latest letter to an address. */
    async mailTo(email) {
      return (await this.mails()).findLast(({ to }) => to.text === email);
    },
    /** Asks for a sign-in code, and reads it from the letter. */
    async loginCode(email, headers) {
      await expecting(200, "POST", "auth/login-code", { email }, headers);
      return /^\d{6}$/m.exec((await this.mailTo(email)).text)[0];
    },
    /** Has a user prove their address, by a reset to the password that they have. */
    async proveAddress(email, headers) {
      await expecting(200, "POST", "auth/forgot-password", { email }, headers);
      const token = secretIn(await this.mailTo(email));
      await expecting(200, "POST", "auth/reset-password", { token, password: PASSWORD });
    },
    /** Every row of every table, as text. */
    async dump() {
      const transaction = await stateOf(served.app).engine.driver("default").beginSchemaChange();
      const rows = {};
      for (const { name, columns } of transaction.tables.values())
        rows[name] = await transaction.read({
          table: name,
          columns: columns.map((column) => column.name),
        });
      await transaction.rollback();
      return rows;
    },
  };
}

/** A real SMTP server on loopback that wants a login. `refuse` may give an error for a recipient. */
export async function startSmtp(refuse = () => undefined) {
  const received = [];
  const server = new SMTPServer({
    disabledCommands: ["STARTTLS"],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth: ({ username, password }, _session, done) =>
      username === "post" && password === "p@ss:/"
        ? done(null, { user: username })
        : done(new Error("Wrong login")),
    onRcptTo: ({ address }, _session, done) => done(refuse(address)),
    onData: (stream, _session, done) =>
      simpleParser(stream).then((mail) => done(void received.push(mail))),
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  const mail = {
    host: "127.0.0.1",
    port: server.server.address().port,
    user: "post",
    password: "p@ss:/",
    from: "desk@example.test",
  };
  const letter = (number) => vi.waitUntil(() => received[number], { timeout: 10_000 });
  return { mail, received, letter };
}

/** A site with two developers, each with a project. */
export async function serveTenants(options = {}) {
  const site = await serveSite({ ...options, config: { tenancy: true, ...options.config } });
  async function open(name) {
    const { provisioning, user } = (await site.register(`${name}@example.test`)).body;
    const alone = bearer(await site.login(user.email));
    return {
      ...provisioning,
      user,
      alone,
      headers: { ...alone, "x-project-id": provisioning.project_id },
    };
  }
  return { ...site, north: await open("north"), south: await open("south") };
}
