import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createClient } from "@plinth/client";
import { loadApp } from "@plinth/schema";
import {
  folder,
  OPERATOR_KEY,
  ROOT,
  STORES,
  startApp,
  storesAmong,
  writeFiles,
} from "@plinth/test-support";
import fc from "fast-check";
import { expect, test } from "vitest";
import { connect } from "../../../packages/server/test/desk.ts";
import { serveCrm } from "../../../packages/server/test/serve.ts";

/* Whatever comes in, the answer is a result or a clear refusal: never a 500, a crash or a hang. */

const runs = (usual) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: usual * Number(process.env.RUNS ?? 1),
});
const oneOf = (words) => fc.constantFrom(...words.split(" "));
const ODD = fc.constantFrom(
  null,
  true,
  0,
  -1,
  1.5,
  1e308,
  2 ** 53,
  "",
  " ",
  "\0",
  "\ud800",
  "%",
  "\\",
  "'",
  "2026-02-30",
  "2026-03-01",
  "x".repeat(3_000),
  [],
  {},
);
const FIELD = oneOf(
  "id name amount stage close_date created_at account account.name account.opportunities.amount contact.account _version constructor toString nothing . account.",
);
const OPERATOR = oneOf(
  "= != > <= in nin between contains like startswith and or $eq $ne $gt $in $nin $between $like $contains $null $not $and $or $nothing",
);
const { value: VALUE } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    ODD,
    FIELD,
    fc.tuple(FIELD, OPERATOR, tie("value")),
    fc.array(fc.oneof(tie("value"), OPERATOR), { maxLength: 3 }),
    fc.dictionary(
      fc.oneof(FIELD, OPERATOR, oneOf("fields expand limit filters field order func vector text")),
      tie("value"),
      { maxKeys: 2 },
    ),
  ),
}));
const CURSOR = fc.tuple(oneOf("id amount,id -close_date,id name,id"), ODD, ODD).map((parts) => ({
  sort: parts[0],
  cursor: Buffer.from(JSON.stringify(parts)).toString("base64url"),
}));
const QUERY = fc.oneof(
  CURSOR,
  VALUE.map((filters) => ({ filters })),
  fc.dictionary(
    oneOf(
      "filters sort fields expand limit skip cursor count search nearest groupBy aggregate having",
    ),
    VALUE,
    { maxKeys: 2 },
  ),
);

/** The text with a few pieces put in, taken out or doubled. */
function damaged(text, pieces) {
  const edit = fc.tuple(fc.nat(text.length), fc.nat(12), fc.constantFrom("", ...pieces));
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce((all, [at, cut, piece]) => all.slice(0, at) + piece + all.slice(at + cut), text),
    );
}

test.each(storesAmong("memory", "better-sqlite3", "postgres"))(
  "no random query or cursor causes a 500, on %s",
  async (store) => {
    const { call } = await serveCrm({ store: await STORES[store]() });
    const statuses = new Set();
    await fc.assert(
      fc.asyncProperty(oneOf("query query aggregate"), QUERY, async (route, body) => {
        const { status } = await call("POST", `/api/data/opportunities/${route}`, body);
        statuses.add(status);
        expect(status).toBeLessThan(500);
      }),
      runs(400),
    );
    expect([...statuses]).toEqual(expect.arrayContaining([200, 400]));
  },
);

test("no random realtime message causes a crash", async () => {
  const { url } = await serveCrm();
  const client = await connect(url, [], { headers: { "x-operator-key": OPERATOR_KEY } });
  const message = fc.record(
    {
      type: oneOf("subscribe subscribe unsubscribe join leave other"),
      id: ODD,
      object: fc.oneof(fc.constant("opportunities"), ODD),
      filters: VALUE,
      record: ODD,
      channel: ODD,
    },
    { requiredKeys: ["type"] },
  );
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(
        message,
        message,
        VALUE,
        damaged('{"type":"subscribe","id":1,"event":"x"}', ["{", '"', "[", "\\"]),
      ),
      async (sent) => {
        client.send(sent);
        client.send({ type: "end", id: "end" });
        for (let reply = {}; reply.id !== "end"; ) {
          reply = await client.next();
          expect(reply.error?.code).not.toBe("INTERNAL_ERROR");
        }
      },
    ),
    runs(400),
  );
});

test("no random imported file causes a 500", async () => {
  const { url } = await serveCrm();
  const records = createClient({ url, operatorKey: OPERATOR_KEY }).object("opportunities");
  const samples = [
    'name;Account;amount;close_date;stage\n"A ""b""";harbour;1.234,50;25.03.2026;won\n',
    '[{"name":"a","account":"harbour","amount":"1e3","close_date":"3 Mar 2026"}]',
  ];
  const file = fc.oneof(
    ...samples.map((text) =>
      damaged(text, [
        '"',
        ";",
        "\n",
        "\r",
        "{",
        "]",
        "\\",
        "e999",
        "9".repeat(400),
        "%",
        "\0",
        "é",
        "null",
        ":{}",
        "__proto__",
      ]),
    ),
  );
  await fc.assert(
    fc.asyncProperty(file, oneOf("utf8 latin1 utf16le"), async (text, encoding) => {
      const { status = 200 } = await records
        .import(new Blob([Buffer.from(text, encoding)]), { dry_run: true })
        .catch((error) => error);
      expect([200, 400]).toContain(status);
    }),
    runs(300),
  );
});

test("no random expression causes a crash", async () => {
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      oneOf(
        "n n text day flag 0 1 -1 1e308 0.1 '' 'a' null true $now $today $current_user.id {n} this.text constructor",
      ),
      fc
        .tuple(tie("term"), oneOf("+ - * / % ** == < && || ."), tie("term"))
        .map((parts) => `(${parts.join(" ")})`),
      fc
        .tuple(
          oneOf(
            "IF CONCAT ROUND COALESCE UPPER LEFT LEN POWER Math.floor Math.pow text.slice text.repeat !",
          ),
          fc.array(tie("term"), { maxLength: 3 }),
        )
        .map(([name, terms]) => `${name}(${terms})`),
    ),
  }));
  let evaluated = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(
        term,
        term,
        damaged("IF(n > 1, text + 'a', UPPER(text))", ["(", "'", "[", "?", "`", "=>"]),
      ),
      async (expression) => {
        const fields = {
          n: { type: "number" },
          text: { type: "text" },
          day: { type: "date" },
          flag: { type: "boolean" },
          result: { expression },
        };
        const app = await startApp({ objects: { items: { fields } } }).catch(
          (error) => void expect(error.name).toBe("LoadError"),
        );
        for (const data of app
          ? [{}, { n: 1e300, text: "😀", day: "9999-12-31", flag: true }]
          : []) {
          const { status = 201 } = await app
            .createContext({ isSystem: true })
            .object("items")
            .create(data)
            .catch((error) => error);
          expect([201, 400]).toContain(status);
          evaluated++;
        }
      },
    ),
    runs(200),
  );
  expect(evaluated).toBeGreaterThan(50);
});

test("no damaged app file crashes the loader", () => {
  const example = join(ROOT, "examples/crm");
  const files = Object.fromEntries(
    readdirSync(example).flatMap((name) =>
      name.endsWith(".yml") ? [[name, readFileSync(join(example, name), "utf8")]] : [],
    ),
  );
  const dir = folder(files);
  const pieces = [
    ": ",
    "\n",
    "\t",
    "- ",
    "[",
    "{",
    "&a ",
    "*a",
    "<<: ",
    "!!binary ",
    "? ",
    "null",
    "__proto__",
    "1e999",
    '"',
    "\0",
    "---\n",
    "[[]]",
    "{}",
  ];
  const edit = fc.oneof(
    ...Object.entries(files).map(([name, text]) =>
      damaged(text, pieces).map((changed) => ({ [name]: changed })),
    ),
  );
  fc.assert(
    fc.property(edit, (changed) => {
      writeFiles(dir, { ...files, ...changed });
      const { model, diagnostics } = loadApp({ dir });
      expect(model === undefined).toBe(diagnostics.some(({ severity }) => severity === "error"));
    }),
    runs(200),
  );
});
