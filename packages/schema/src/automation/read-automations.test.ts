import { checkApp } from "@plinth/runtime/internal";
import { folder } from "@plinth/test-support";
import { expect, test } from "vitest";
import { compileJsonSchema, editorSchemas, formatDiagnostic, loadApp } from "../index.ts";

const SECRET = `whsec_${"A".repeat(32)}`;
const FILES = {
  "bills.object.yml": `fields:
  status: { options: [draft, sent, paid], default: draft }
  due: { type: date }
  n: { type: integer }
  total: { expression: n * 2 }
  tags: { type: multiselect, options: [late, large] }
  pin: { type: password }
  parent: { reference_to: bills }
validation:
  - { name: flow, type: state_machine, field: status, transitions: { draft: [sent], sent: [paid] } }`,
  "notes.object.yml": "fields: { text: { type: text, required: true } }",
  "due.mail.md": "---\nsubject: Due\n---\nPay {{total}}.",
  "pay.command.ts": `export default { input: { properties: { sum: {} }, required: ["sum"] }, handler() {} };`,
  "placed.event.ts": `export default { name: "Placed", payload: { properties: { order: {} } } };`,
};

async function problemsWith(files) {
  const { diagnostics } = await checkApp(folder({ ...FILES, ...files }));
  return diagnostics.map(formatDiagnostic);
}

test.each([
  ["object: bils\nwhen: { n: 1 }", 1, "Did you mean `bills`"],
  ["object: bills", 1, "needs a trigger"],
  ["object: bills\nwhen:\nafter: 1d", 2, "is empty"],
  ["object: bills\nwhen: { stauts: sent }", 2, "Did you mean `status`"],
  ["object: bills\nwhen: { status: snet }", 2, "Did you mean `sent`"],
  ["object: bills\nwhen: { parent.n: 1 }", 2, "is in another record"],
  ["object: bills\nwhen: { due: { $lt: $today } }", 2, "use `after`, `at` or `schedule`"],
  ["object: bills\nafter: 3 days", 2, "such as 30s"],
  ["object: bills\nafter: -3d", 2, "such as 30s"],
  ["object: bills\nwhen: { n: 1 }\nwait: 3d", 3, "unknown key `wait`"],
  ["object: bills\nat: n", 2, "needs a date or datetime"],
  ["object: bills\nat: due-1day", 2, "not a length of time"],
  ["object: bills\nafter: 1d\nat: due", 3, "one trigger"],
  ["on: bills.create", 1, "did you mean `bills.created`"],
  ["on: bills.created\nchanged: n", 2, "narrows the updates"],
  ["on: bills.updated\nchanged: [m]", 2, "no field `m`"],
  ["on: Placed\nobject: bills", 2, "a run has no record"],
  ["object: bills\nschedule: 0 25 * * *", 2, "is not a cron line"],
  ["object: bills\nschedule: every night", 2, "is not a cron line"],
  ["object: bills\nschedule: '2030-01-01T03:00:00'", 2, "is not a cron line"],
  ["object: bills\nschedule: 0 3 30 2 *", 2, "never comes"],
  ["object: bills\nschedule: 0 3 * * *\ntime_zone: Berlin", 3, "Europe/Berlin"],
  ["object: bills\nafter: 1d\ntime_zone: UTC", 3, "needs `schedule`"],
])("the trigger %j is an error at line %i", async (trigger, line, message) => {
  const found = await problemsWith({
    "a.automation.yml": `${trigger}\nsteps: [{ emit: { name: Done } }]`,
  });
  expect(found).toEqual([expect.stringMatching(`^a.automation.yml:${line}:\\d+: error: `)]);
  expect(found[0]).toContain(message);
});

const ON_SENT = "object: bills\nwhen: { status: sent }";
const webhook = (settings) => `webhook: { secret: ${SECRET}, ${settings} }`;

test.each([
  ["update: { stauts: paid }", "Did you mean `status`"],
  ["update: { status: piad }", "Did you mean `paid`"],
  ["update: { status: draft }", "does not lead from `sent` to `draft`"],
  ["update: { n: many }", "`n` must be"],
  ["update: { n: { $inc: many } }", "has an $inc that"],
  ["update: { n: { $incr: 1 } }", "and not `$incr`"],
  ["update: { status: { $inc: '{{n}}' } }", "$inc is for numbers"],
  ["update: { tags: { $add: [lat] } }", "under $add"],
  ["create: { object: bills, data: { n: { $inc: 1 } } }", "are for updates"],
  ["update: { total: 1 }", "is set by Plinth"],
  ["update: { n: '{{parent.m}}' }", "no field `m`"],
  ["update: { n: '{{n' }", "two pairs of braces"],
  ["update: { n: '{{pin}}' }", "is a password"],
  ["update: { n: '{{event.id}}' }", "only an automation with `on`"],
  ["update: { n: {{n}} }", "put it in quotes"],
  ["{ delete: true, if: m > 1 }", "no field `m`"],
  ["{ delete: true, emit: { name: A } }", "a step does one thing"],
  ["delete: false", "does nothing"],
  ["create: { object: note }", "Did you mean `notes`"],
  ["mail: { to: a@example.test, template: dew }", "there is no dew.mail.md"],
  ["mail: { to: a@example.test, template: due, attachments: ['{{n}}'] }", "of a file field"],
  ["mail: { to: a@example.test, template: due, attachments: terms.pdf }", "of a file field"],
  ["mail: { to: nobody, template: due }", "one email address"],
  ["mail: { to: a@example.test, subject: Hello }", "or else a `subject` and a `text`"],
  [webhook("url: 'https://{{n}}.example.test/'"), "cannot come from a record"],
  [webhook("url: 'https://example.test{{n}}'"), "cannot come from a record"],
  [webhook("url: '{{n}}'"), "cannot come from a record"],
  [webhook("url: 'ftp://example.test'"), "starts with http"],
  [webhook("url: 'https://a:b@example.test'"), "cannot hold a password"],
  [webhook("url: 'https://example.test', headers: { Webhook-Id: a }"), "itself"],
  [webhook(`url: '\${NO_SUCH_URL}'`), "NO_SUCH_URL is not set"],
  ["call: { name: pya }", "Did you mean `pay`"],
  ["call: { name: pay }", "needs `sum`"],
  ["call: { name: pay, input: { sun: 1 } }", "Did you mean `sum`"],
  ["call: { name: bills.find }", "has no action `find`"],
  ["call: { name: bills.create, input: { stauts: sent } }", "Did you mean `status`"],
  ["call: { name: bills.createMany, input: [{ status: snet }] }", "Did you mean `sent`"],
  ["call: { name: bills.update, input: { id: a, data: { status: piad } } }", "Did you mean `paid`"],
  ["call: { name: bills.deleteMany, input: { filters: { status: snet } } }", "Did you mean `sent`"],
  ["call: { name: bills.deleteMany, input: { filters: { parnet: '{{id}}' } } }", "`parent`"],
  ["emit: { name: bills.created }", "cannot be emitted"],
  ["delete: true", "`bills.deleted` leaves none", "\non: bills.deleted"],
  ["delete: true", "give it an `object`", "\nschedule: '@daily'"],
  ["emit: { name: A, payload: { a: '{{order}}' } }", "write `event.payload.order`", "\non: Placed"],
  ["emit: { name: A, payload: { a: '{{event.order}}' } }", "`event.payload.order`", "\non: Placed"],
  ["{ emit: { name: A }, if: event.payload.odrer == 1 }", "Did you mean `order`", "\non: Placed"],
  ["{ emit: { name: A }, if: event.payload.m == 1 }", "no field `m`", "\non: bills.created"],
])("the step %j is an error at its line", async (step, message, trigger = ON_SENT) => {
  const found = await problemsWith({ "a.automation.yml": `${trigger}\nsteps:\n  - ${step}` });
  expect(found).toEqual([expect.stringMatching(/^a.automation.yml:4:\d+: error: /)]);
  expect(found[0]).toContain(message);
});

test.each([
  [
    { "due.mail.md": "---\r\nsubject: Due\r\n---\r\n\r\nPay {{totl}}." },
    /^due.mail.md:5:5: error: .*`total`/,
  ],
  [
    { "due.de.mail.md": "---\nsubject: '{{m}}'\n---\n" },
    /^due.de.mail.md:2:\d+: error: .*no field `m`/,
  ],
  [
    { "invitation.mail.md": "---\nsubject: Hi\n---\n{{name}}" },
    /^invitation.mail.md:4:1: error: .*link, code, email/,
  ],
  [
    { "b.automation.yml": `${ON_SENT}\nsteps:\n  - emit:\n      name: Order #{{n}}` },
    /:5:19: warning: YAML reads this `#`/,
  ],
  [
    { "b.automation.yml": `${ON_SENT}\nsteps: [{ mail: { to: "{{parent}}", template: due } }]` },
    /:3:\d+: warning: `parent` holds the id of a record/,
  ],
  [
    { "notes.mail.md": "Just notes on {{mail" },
    /^notes.mail.md:1:1: warning: this file is not read/,
  ],
  [
    { "lights.automation.yml": "- alias: a\n---\n- b" },
    /^lights.automation.yml:1:1: warning: this file is not read/,
  ],
  [
    { "plinth.config.yml": `event_sources: { bills: { secret: ${SECRET} } }` },
    /:1:1: error: .*those of the object; rename the source$/,
  ],
  [
    { "plinth.config.yml": `event_sources: { auth: { secret: ${SECRET} } }` },
    /:1:1: error: .*rename the source$/,
  ],
  [
    { "plinth.config.yml": "event_sources:\n  a: { secret: hunter2 }" },
    /^(?!.*hunter2).*:2:1: error: .*whsec_/s,
  ],
  [
    { "plinth.config.yml": `event_sources: { a: { secret: ${SECRET}, project: p } }` },
    /only with `tenancy: true`$/,
  ],
  [
    { "plinth.config.yml": "events: { keep: 90 }" },
    /:1:17: error: `keep` must be a length of time/,
  ],
])("%j is reported as %s", async (files, expected) => {
  const mailing = `${ON_SENT}\nsteps: [{ mail: { to: a@example.test, template: due } }]`;
  expect(await problemsWith({ "a.automation.yml": mailing, ...files })).toEqual([
    expect.stringMatching(expected),
  ]);
});

test("a variable's value is never read as a placeholder, and one that is missing does not stop types", () => {
  const dir = folder({
    ...FILES,
    "plinth.config.yml": `mail: \${SMTP_URL:-smtp://a.test}\npublic_url: https://a.test\nevent_sources:\n  a:\n    secret: \${KEY}`,
    "a.automation.yml": `object: bills\nafter: \${WAIT}\nsteps: [{ create: { object: notes, data: { text: "\${WORD} \${{n}}" } } }]`,
  });
  const { model } = loadApp({ dir, environment: { WORD: "{{pin}}", WAIT: "1d", KEY: SECRET } });
  expect(model.automations.get("a").steps[0].action.data({ n: 5 })).toEqual({ text: "{{pin}} $5" });
  expect(loadApp({ dir }).model).toBeUndefined();
  expect(loadApp({ dir, mayLackVariables: true })).toMatchObject({ model: {}, diagnostics: [] });
});

test("an editor's schema takes an automation, and refuses a misspelt key", () => {
  const check = compileJsonSchema(editorSchemas().automation, { allowUnionTypes: true });
  const steps = [
    { update: { n: 1 }, if: "n > 1" },
    { mail: { to: "a", template: "b" } },
    { webhook: { url: "a", headers: { "x-a": "b" } } },
  ];
  expect(check({ object: "bills", when: { n: 1 }, after: "3d", steps })).toEqual([]);
  expect(check({ steps: [{ call: { name: "a", inptu: {} } }] })).not.toEqual([]);
});

test.each([
  ["schedule: '@daily'", false],
  ["object: rates\nwhen: { n: 1 }", false],
  ["on: rates.created", false],
  ["on: bank.paid", false],
  ["schedule: '@daily'\nobject: bills", true],
  ["on: [rates.created, Placed]", true],
  ["on: users.created", true],
])("with tenancy, whether %j can write a project's records is %s", async (trigger, can) => {
  const found = await problemsWith({
    "plinth.config.yml": `tenancy: true\nevent_sources: { bank: { secret: ${SECRET} } }`,
    "rates.object.yml": "scope: global\nfields: { n: { type: integer } }",
    "a.automation.yml": `steps:
  - create: { object: notes, data: { text: a } }
  - call: { name: notes.deleteMany, input: { all: true } }
  - create: { object: rates }
${trigger}`,
  });
  const errorAt = (line) => expect.stringMatching(`:${line}:\\d+: error: .*runs are in none`);
  expect(found).toEqual(can ? [] : [errorAt(2), errorAt(3)]);
});
