import { folder } from "@plinth/test-support";
import { expect, test } from "vitest";
import { loadApp } from "./index.ts";

const NOTES = "fields:\n  title: { type: text }\n";
const withField = (settings) => ({ "notes.object.yml": `fields:\n  a: ${settings}\n` });

function findings(files) {
  const { diagnostics } = loadApp({ dir: folder({ "notes.object.yml": NOTES, ...files }) });
  return diagnostics.map(({ severity, message }) => `${severity}: ${message}`);
}

test.each([
  [{ "Books.yml": NOTES }, /^warning.*`books.object.yml`/],
  [{ "books.json": '{"fields": {"a": {"type": "text"}}}' }, /^warning.*`books.object.json`/],
  [{ "notes.data.csv": "title\na" }, /^warning.*plinth import notes notes.data.csv/],
  [{ "approve.workflow.yml": "steps: []" }, /^warning.*`approve.automation.yml`/],
  [
    { "plinth.config.yml": "static: ./public", "public/a.txt": "", "public.app.yml": "" },
    /^warning: this file is not read/,
  ],
  [{ "sales.app.yml": "label: Sales" }, /^warning.*plinth.config.yml/],
  [{ "books.object.ts": "export default { fields: {} };" }, /^warning.*`books.object.yml`/],
  [withField("{ type: text, default: gen_random_uuid() }"), /^warning.*is not run/],
  [withField("{ options: [“new”] }"), /^warning: curly quotes/],
  [withField("{ type: text, default: ‘new’ }"), /^warning: curly quotes/],
  [{ "notes.data.yml": "- title: #00ff00\n" }, /^warning: `#00ff00` is read as a comment/],
  [{ "notes.data.yml": "- title: Order #12\n" }, /^warning: `#12` is read as a comment/],
  [withField("{ type: int }"), /Write `integer`/],
  [withField("{ type: bool }"), /Write `boolean`/],
  [withField("{ type: VARCHAR(80) }"), /Write `text`/],
  [withField("{ type: relation }"), /Write `lookup`, with `reference_to`/],
  [withField("{ type: text, nullable: false }"), /^warning.*write `required: true`/],
  [{ "notes.object.yml": "columns: {}" }, /^warning.*write `fields`/],
  [{ "notes.data.yml": "- id: a\n\ttitle: b\n" }, /replace the tab/],
  [{ "notes.data.yml": '- id: "a"\n  \ttitle: b\n' }, /replace the tab/],
  [{ "notes.data.yml": "- id: a\n\t- id: b\n  title: c\n" }, /replace the tab/],
])("a slip in an app's files is named with its mend: %j", (files, finding) => {
  expect(findings(files)).toEqual([expect.stringMatching(finding)]);
});

test.each([
  { "compose.yml": "services: {}", "form.yml": "fields:\n  - name: a\n", "prices.csv": "a,b" },
  {
    "plinth.config.yml": "static: ./public",
    "public/prices.data.csv": "a,b",
    "public/site.app.json": "{}",
    "public/js/menu.hooks.js": "",
  },
  { "login.object.ts": "export class LoginPage {}" },
  withField('{ type: text, default: "uuid()" }'),
  withField("{ type: datetime, default: now() }"),
  withField('{ options: ["“new”"] }'),
  { "notes.data.yml": '- title: # none yet\n- title: "#00ff00"\n- title: a # the first\n' },
])("what is meant as it stands gets no warning: %j", (files) => {
  expect(findings(files)).toEqual([]);
});
