import { collectLogs, folder, OPERATOR_KEY, STORES, startApp } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { OPERATOR, secretIn, serveSite, startSmtp } from "../../../../auth/test/site.ts";
import {
  INVOICES,
  jobsOf,
  operatorOf,
  passHours,
  SOON,
  startAutomated,
} from "../../../test/automated.ts";
import { retryJobs } from "../jobs/manage.ts";

const mailFile = (subject, body) => `---\nsubject: ${subject}\n---\n${body}`;
const FILES = {
  ...INVOICES,
  "hello.mail.md": mailFile(
    "Hello {{name}}",
    "Dear **{{name}}**,\n\n- see [your page](https://shop.test/u/{{name}}?tab=1)\n- or [this]({{site}})\n",
  ),
  "hello.de.mail.md": mailFile("Re: Hallo #{{name}}", "Guten Tag"),
  "send.command.ts": `export default { public: true, handler: ({ input, mail }) => void mail(input) };`,
};
const hello = (data, more) => ({
  to: "ada@example.test",
  template: "hello",
  data: { site: "https://a.test/", ...data },
  ...more,
});

async function withServer(refuse, files) {
  const smtp = await startSmtp(refuse);
  const config = { mail: smtp.mail, public_url: "https://example.test", app: { name: "Tea & Co" } };
  const site = await serveSite({ files: { ...FILES, ...files }, config });
  const send = (request) => site.expecting(200, "POST", "/api/send", request);
  return { ...site, send, received: smtp.received };
}

test("a mail reaches an SMTP server as HTML and as text, and its values stay text in both and in its headers", async () => {
  const { app, send, received } = await withServer();
  const name = "<b>[x](javascript:1)</b> *\r\nBcc: eve@example.test";
  const attachments = [{ filename: "a\r\n.txt", content: "Bytes", path: "/etc/hostname" }];
  await send(
    hello({ name, site: "javascript:alert(1)" }, { reply_to: "desk@example.test", attachments }),
  );
  await passHours(app, 0);

  const [
    {
      subject,
      html,
      text,
      headers,
      replyTo,
      attachments: [file],
    },
  ] = received;
  expect([subject, headers.has("bcc"), replyTo.text]).toEqual([
    "Hello <b>[x](javascript:1)</b> * Bcc: eve@example.test",
    false,
    "desk@example.test",
  ]);
  expect(html).toContain("Tea &amp; Co");
  expect(html).toContain("<strong>&lt;b&gt;[x](javascript:1)&lt;/b&gt; *<br>");
  const page = `https://shop.test/u/${encodeURIComponent(name)}?tab=1`;
  expect([...html.matchAll(/href="([^"]*)"/g)].map(([, url]) => url)).toEqual([page, "#"]);
  expect(text).toBe(
    `Dear ${name.replace("\r", "")},\n\n- see your page (${page})\n- or this (#)\n`,
  );
  expect([file.filename, String(file.content)]).toEqual(["a .txt", "Bytes"]);
});

test("a passing refusal is retried, and a final one is a dead letter at once that holds up no other mail", async () => {
  const codes = { "busy@example.test": 451, "gone@example.test": 550 };
  const { app, send, received, dump } = await withServer(
    (to) => codes[to] && Object.assign(new Error("No"), { responseCode: codes[to] }),
  );
  await send(hello({ name: "Lovelace" }, { to: [...Object.keys(codes), "ada@example.test"] }));
  await passHours(app, 0);
  expect(await jobsOf(app)).toMatchObject([
    { to: "gone@example.test", status: "failed", attempts: 1 },
    {
      to: "busy@example.test",
      status: "waiting",
      last_result: { error: expect.stringContaining("451") },
    },
  ]);
  expect(JSON.stringify(await dump())).not.toContain("Lovelace");
  delete codes["busy@example.test"];
  await passHours(app, 1);
  expect(received.map(({ to }) => to.text)).toEqual(["ada@example.test", "busy@example.test"]);
});

test("a mail that waits is sent after a restart, once its key is known", async () => {
  const smtp = await startSmtp(
    vi.fn().mockReturnValueOnce(Object.assign(new Error("No"), { responseCode: 550 })),
  );
  const options = {
    dir: folder(FILES),
    store: await STORES["better-sqlite3"](),
    config: { mail: smtp.mail },
    logger: collectLogs().logger,
  };
  async function startWith(keys, work) {
    for (const [name, key] of Object.entries(keys)) vi.stubEnv(name, key.repeat(32));
    const app = await startApp(options);
    await work(app);
    await passHours(app, 0);
    return jobsOf(app).finally(() => app.close());
  }
  const retry = (app) => retryJobs(operatorOf(app), undefined);
  await startWith({ SECRET_KEY: "a" }, (app) =>
    app.createContext().call("send", hello({ name: "Ada" })),
  );
  expect((await startWith({ SECRET_KEY: "b" }, retry))[0].last_result.error).toContain(
    "SECRET_KEY_PREVIOUS",
  );
  await startWith({ SECRET_KEY_PREVIOUS: "a" }, (app) => passHours(app, 1));
  expect(smtp.received).toMatchObject([{ subject: "Hello Ada" }]);
});

test("an automation's mail reads its record, attaches its upload, and is a dead letter by itself if there is no address", async () => {
  const { app, url, call, received } = await withServer(undefined, {
    "papers.object.yml":
      "fields: { name: { type: text }, email: { type: email }, scan: { type: file }, isSent: { type: boolean } }",
    "post.automation.yml": `on: papers.created
steps:
  - update: { isSent: true }
  - mail: { to: "{{email}}", template: hello, locale: de-AT, data: { site: "" }, attachments: ["{{scan}}"] }`,
  });
  const body = new FormData();
  for (const [key, value] of [
    ["object", "papers"],
    ["field", "scan"],
    ["file", new File(["Scanned"], "scan.txt")],
  ])
    body.append(key, value);
  const { data: scan } = await (
    await fetch(`${url}/api/files/upload`, {
      method: "POST",
      body,
      headers: { "x-operator-key": OPERATOR_KEY },
    })
  ).json();
  await call(
    "POST",
    "/api/data/papers",
    [{ name: "Ada", email: "ada@example.test", scan }, {}],
    OPERATOR,
  );
  await passHours(app, 0);
  expect(
    received.map(({ subject, attachments }) => [subject, String(attachments[0].content)]),
  ).toEqual([["Re: Hallo #Ada", "Scanned"]]);
  expect(await jobsOf(app)).toMatchObject([
    { kind: "mail", status: "failed", last_result: { error: expect.stringContaining("`to`") } },
  ]);
  expect(
    await app
      .createContext({ isSystem: true })
      .object("papers")
      .count({ filters: { isSent: true } }),
  ).toBe(2);
});

test("a template replaces an account mail, in the caller's language, and its token is not stored in the clear", async () => {
  const refuse = vi.fn().mockReturnValueOnce(Object.assign(new Error("No"), { responseCode: 451 }));
  const { app, register, call, received, dump } = await withServer(refuse, {
    "verify-email.de.mail.md": mailFile("Willkommen, {{email}}", "Bitte öffnen: {{link}}"),
  });
  await register("ada@example.test", { "accept-language": "de-CH, en;q=0.5" });
  await passHours(app, 0);
  const stored = JSON.stringify(await dump());
  await passHours(app, 0.1);
  await register("bob@example.test");
  await passHours(app, 0);
  expect(received.map(({ subject }) => subject)).toEqual([
    "Willkommen, ada@example.test",
    "Verify your email address",
  ]);
  const token = secretIn(received[0]);
  expect(received[0].html).toContain(
    `<a href="https://example.test/console/verify-email?token=${token}">`,
  );
  expect(stored).not.toContain(token);
  expect((await call("GET", `auth/verify-email?token=${token}`)).status).toBe(200);
});

test("with no server, mail goes to the app's folder", async () => {
  const site = await serveSite({ files: FILES });
  await site.call("POST", "/api/send", { to: "ada@example.test", subject: "Hello", text: "Plain" });
  await vi.waitFor(
    async () => expect(await site.mails()).toMatchObject([{ subject: "Hello", html: false }]),
    SOON,
  );
});

test.each([
  [{ to: "a@example.test, b@example.test" }, "one email address"],
  [{ reply_to: "a@example.test\nBcc: b@example.test" }, "`reply_to`"],
  [{ template: "helo" }, "Did you mean `hello`"],
  [{ data: { site: "" } }, "needs `name`"],
  [{ subject: "Both" }, "or else a `subject`"],
  [{ attachments: [{ path: "/etc/hostname" }] }, "An attachment is"],
  [{ cc: "a@example.test" }, "`cc`"],
])("mail with %j fails its caller, who did not wait for it", async (more, message) => {
  const { app } = await startAutomated(FILES);
  await expect(app.system.call("send", hello({ name: "Ada" }, more))).rejects.toThrow(message);
});

test("a value puts no tag into a picture's words, and leads no link to another path", async () => {
  const body = '![{{a}}](https://a.test/i.png "{{a}}") {{a}} [go](https://a.test/u/{{b}}/leave)';
  const { app } = await startAutomated({ ...FILES, "odd.mail.md": mailFile("Odd", body) });
  const data = { a: "1\n2", b: ".." };
  await app.system.call("send", { to: "ada@example.test", template: "odd", data });
  await app.settle();
  expect(app.mails()[0].html).toContain('alt="1 2" title="1 2"> 1<br>\n2 <a href="#">go</a>');
});
