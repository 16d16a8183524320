import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folder } from "@plinth/test-support";
import { msg, render } from "@plinth/types";
import { expect, test } from "vitest";
import { findMessages } from "../../../../scripts/messages.ts";
import { runCommand } from "../../../cli/test/command.ts";
import { loadApp, localize } from "../index.ts";
import { RUNTIME_LOCALES, runtimeMessages } from "./runtime-messages.ts";

const TASKS = {
  "tasks.object.yml": `label: Task
fields:
  state: { options: [open, "1.5"], help_text: Pick one }
  size: { type: integer, validation: { min: 0, message: { en: Too small, de: Zu klein } } }
actions:
  close: { confirm_text: Sure? }`,
};

function load(files) {
  const { model, diagnostics } = loadApp({ dir: folder({ ...TASKS, ...files }) });
  expect(diagnostics.filter(({ code }) => !code)).toEqual([]);
  return {
    tasks: model.objects.get("tasks"),
    translator: (header) => model.phrasebook.translator(header),
  };
}

test.each(RUNTIME_LOCALES)(
  "the locale %s has each of the runtime's messages, with the same values in it",
  (locale) => {
    const messages = runtimeMessages(locale);
    expect(Object.keys(messages), "run `pnpm messages`").toEqual(findMessages());
    const slots = (text) => (text ? (text.match(/\{\d+\}/g) ?? []).sort() : "untranslated");
    for (const [english, text] of Object.entries(messages))
      expect(slots(text), english).toEqual(slots(english));
  },
);

test.each([
  [undefined, "en", "Task"],
  ["zh-CN", "en", "zh-CN"],
  ["ZH-cn", "en", "zh-CN"],
  ["zh-Hans-SG", "en", "zh"],
  ["zh-TW", "en", "zh"],
  ["pt", "en", "pt-BR"],
  ["fr, zh;q=0.5, pt-BR;q=0.8", "en", "pt-BR"],
  ["en-GB, zh;q=0.9", "en", "Task"],
  ["zh;q=0, *, ;;, 💥", "en", "Task"],
  ["fr", "pt-BR", "pt-BR"],
  [undefined, "zh-CN", "zh-CN"],
])("Accept-Language %j, in an app whose locale is %s, gives %s", (header, locale, label) => {
  const files = Object.fromEntries(
    ["zh-CN", "zh", "pt-BR"].map((each) => [
      `i18n/${each}/tasks.json`,
      JSON.stringify({ label: each }),
    ]),
  );
  const { tasks, translator } = load({ ...files, "plinth.config.yml": `locale: ${locale}` });
  expect(render(tasks.metadata.label, translator(header))).toBe(label);
});

test.each([
  [
    "an object's",
    "i18n/de/tasks.json",
    {
      fields: { state: { label: "Stand", options: { 1.5: "Halb" } } },
      actions: { close: { label: "Zu" } },
    },
  ],
  [
    "a module's",
    "deep/i18n/de/work.json",
    {
      tasks: {
        fields: { state: "Stand" },
        options: { state: { 1.5: "Halb" } },
        actions: { close: "Zu" },
      },
    },
  ],
])("%s file translates, and what it lacks falls back", (_, path, content) => {
  const { tasks, translator } = load({
    [path]: `\ufeff${JSON.stringify(content)}`,
    "i18n/de/_messages.json": '{"is required": "fehlt"}',
  });
  const german = translator("de-AT");
  expect(localize(tasks.fields.get("state").metadata, german)).toMatchObject({
    label: "Stand",
    help_text: "Pick one",
    options: [{ label: "open" }, { value: "1.5", label: "Halb" }],
  });
  expect(localize(tasks.actions.get("close").metadata, german)).toMatchObject({
    label: "Zu",
    confirm_text: "Sure?",
  });
  expect(
    [tasks.fields.get("size").parse(-1).message, msg`is required`, msg`a list`].map((text) =>
      render(text, german),
    ),
  ).toEqual(["Zu klein", "fehlt", "a list"]);
});

test("a file that translates nothing known is reported", () => {
  const { diagnostics } = loadApp({
    dir: folder({
      ...TASKS,
      "i18n/de/task.json": '{"label": "x"}',
      "i18n/in german/tasks.json": "{}",
    }),
  });
  expect(diagnostics.filter(({ code }) => !code).map(({ message }) => message)).toEqual([
    expect.stringContaining("Did you mean `tasks`"),
    expect.stringContaining("not a language tag"),
  ]);
});

test("i18n validate lists missing and stale keys, and extract adds the missing without losing any", async () => {
  const dir = folder({
    ...TASKS,
    "i18n/de/work.json": '{"tasks": {"fields": {\n"state": "Stand",\n"gone": "Weg"}}}',
  });
  const run = (...args) => runCommand(["i18n", ...args], { cwd: dir });
  const before = await run("validate");
  expect(before.code).toBe(1);
  expect(before.stdout).toMatch(
    /de: missing: tasks.fields.state.help_text\n.*work.json:3:9: warning: stale: the app has no tasks.fields.gone.label.*de: 7 missing, 1 stale/s,
  );

  await run("extract");
  const { fields } = JSON.parse(readFileSync(join(dir, "i18n/de/work.json"), "utf8")).tasks;
  expect(fields).toMatchObject({
    state: { label: "Stand", help_text: "Pick one", options: { 1.5: "1.5" } },
    gone: "Weg",
  });
  expect((await run("validate")).stdout).toContain("0 missing, 1 stale");

  await run("extract", "--locale", "pt_br");
  expect(JSON.parse(readFileSync(join(dir, "i18n/pt-BR/tasks.json"), "utf8")).label).toBe("Task");
  expect(await run("validate", "--locale", "pt-BR")).toMatchObject({ code: 0 });
  expect(await runCommand(["i18n", "validate", "examples/crm"])).toMatchObject({ code: 0 });
});
