import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "@plinth/test-support";
import { expect, test } from "vitest";
import { loadApp } from "../index.ts";
import { FUNCTION_NAMES } from "./functions.ts";

const FIELDS = {
  amount: { type: "currency" },
  none: { type: "number" },
  name: { type: "text" },
  blank: { type: "text" },
  "first-name": { type: "text" },
  length: { type: "integer" },
  done: { type: "boolean" },
  stage: { options: ["open", "won"] },
  tags: { type: "multiselect", options: ["a", "b"] },
  day: { type: "date" },
  at: { type: "datetime" },
  clock: { type: "time" },
  meta: { type: "json" },
  place: { type: "location" },
  pin: { type: "password" },
  parent: { reference_to: "t" },
};
const RECORD = {
  amount: 19.99,
  name: " Zoë😀 ",
  "first-name": "F",
  length: 4,
  done: true,
  stage: "open",
  tags: ["a"],
  day: "2026-02-27",
  at: "2026-03-01T12:00:00.000Z",
  clock: "09:30:00",
  meta: {
    plan: "pro",
    seats: 3,
    code: "7",
    tags: ["x", "y"],
    box: { length: 8 },
    since: "2020-01-31",
  },
  place: { lat: 52.5, lng: 13.4 },
  parent: "p",
};

const load = (formula) => loadApp({ objects: [{ name: "t", fields: { ...FIELDS, f: formula } }] });

function evaluate(expression, settings) {
  const { model, diagnostics } = load({ expression, ...settings });
  expect(diagnostics).toEqual([]);
  const scope = {
    record: RECORD,
    now: "2026-03-03T06:00:00.000Z",
    user: { id: "u", roles: ["rep"], team: "north" },
    follow: () => ({ name: "Up", length: 9 }),
  };
  return model.objects.get("t").fields.get("f").computed.value(scope);
}

test.each([
  ["0.1 + 0.2", 0.3],
  ["amount * 3 - {amount} / 1 + this.amount % 10", 49.97],
  ["1 / 3 * 3", 1],
  ["-amount + 2 ** 3 * +2", -3.99],
  ["1.1 ** 2", 1.21],
  ["1e-30 / 4", 2.5e-31],
  ["return amount > 0;", true],
  ["amount + none", null],
  ["amount / 0", null],
  ["amount % 0", null],
  ["'#' + length + ' ' + blank + {first-name} + '{name}'", "#4 F{name}"],
  ["amount > 10 && stage == 'open' && !none", true],
  ["none > 1 || none <= 1", false],
  ["blank != 'x' && blank == null && none === none", true],
  ["done ? 1 : null", 1],
  ["blank || 'unnamed'", "unnamed"],
  ["none ?? length", 4],
  ["'\uffff' < '😀'", true],
  ["$today - day", 4],
  ["$now - at", 1.75],
  ["day + 2", "2026-03-01"],
  ["at - 0.5", "2026-03-01T00:00:00.000Z"],
  ["day + 1e9", null],
  ["$this_month - 1mo", "2026-02-01"],
  ["$today+3d == $today + 3 && $this_week == '2026-03-02'", true],
  ["$today+90m", "2026-03-03T01:30:00.000Z"],
  ["'$now-15m'", "$now-15m"],
  ["WEEK(day) * 100 + WEEKDAY(day) * 10 + WEEKDAY(at)", 957],
  ["WEEK(DATE('2027-01-03')) + WEEK(DATE('2024-12-30'))", 54],
  ["HOUR(at) + HOUR(clock)", 21],
  ["ADDMONTHS(DATE(meta.since), 1)", "2020-02-29"],
  ["ADDMONTHS(at, -13)", "2025-02-01T12:00:00.000Z"],
  ["ADDMONTHS(day, 1e9)", null],
  ["meta.seats * 2 + place.lat", 58.5],
  ["meta.code * 2", null],
  ["meta.plan == 'pro' && meta.code != 7 && meta.missing.key == null", true],
  ["meta.code > 1 || meta.code <= 1 || meta.tags == meta.tags", false],
  ["UPPER(meta.plan) + meta.seats + (meta.seats ?? 'none')", "PRO3none"],
  ["meta.tags.length + meta.box.length + MAX(meta.seats, 1)", 13],
  ["meta.tags.includes('x') && CONTAINS(meta.plan, 'r')", true],
  ["meta.missing || 'free'", "free"],
  ["at == '2026-03-01' && at > day && '2026-03-01' - day == 2", true],
  ["parent.name + parent.length + parent.name.length", "Up92"],
  ["parent.parent.name", null],
  ["$current_user + $current_user.id + $current_user.team + $current_user.constructor", "uunorth"],
  [
    "$current_user.roles.includes('rep') && tags.includes('a') && ['won'].includes(stage) == false",
    true,
  ],
  ["IF(AND(done, OR(none, NOT(false))), 'y', 'n') + if(false, 'y')", "y"],
  ["COALESCE(none, null, 2) + (ISBLANK(blank) ? 1 : 0)", 3],
  ["CONCAT(ROUND(2.675, 2), ' ', Math.round(-2.5), ' ', ROUND(1250, -2))", "2.68 -3 1300"],
  [
    "CONCAT(Math.floor(-1.5), CEILING(-1.5), TRUNC(-1.5), ABS(-2), MOD(7, 4), POWER(2, -1), SQRT(9))",
    "-2-1-1230.53",
  ],
  ["SQRT(-1)", null],
  ["MAX(1, amount, 3) + Math.min(2, 10)", 21.99],
  ["VALUE(' 1.50 ') + Number(done) + COALESCE(VALUE('x'), 0)", 2.5],
  ["name.trim().toUpperCase() + LOWER('É') + LEN(name) + tags.length", "ZOË😀é61"],
  ["UPPER(blank)", null],
  [
    "LEFT(TRIM(name), 2) + RIGHT(TRIM(name), 1) + RIGHT(name, 0) + MID(name, 3, 2) + name.slice(-2, -1) + name.substring(5)",
    "Zo😀oë😀 ",
  ],
  ["amount.toFixed(1) + TEXT(1e21)", "20.01000000000000000000000"],
  ["name.startsWith(' Z') && ENDSWITH(name, ' ') && !CONTAINS(blank, '')", true],
  [
    "YEAR(day) * 10000 + MONTH(at) * 100 + DAY(DATE(NOW())) + (TODAY() - DATE('2026-03-03'))",
    20260303,
  ],
])("the expression %s gives %j", (expression, value) => {
  expect(evaluate(expression)).toBe(value);
});

test("a formula's result is rounded once, to its type", () => {
  expect(evaluate("1.005 * 1", { data_type: "currency" })).toBe(1.01);
  expect(evaluate("5 / 2", { return_type: "Integer" })).toBe(3);
  expect(evaluate("2 / 3", { scale: 3 })).toBe(0.667);
  expect(evaluate("amount", { data_type: "text" })).toBe("19.99");
  expect(evaluate("at", { data_type: "date" })).toBe("2026-03-01");
  expect(evaluate("9 ** 9007199254740991")).toMatchObject({ rule: "type" });
});

test.each([
  ["amont * 2", "Did you mean `amount`"],
  ["parent.nmae", "Did you mean `name`"],
  ["f + 1", "cycle: t.f → t.f"],
  ["parent.f", "cycle"],
  ["t.name", "leads to many records"],
  ["name.first", "is not a lookup"],
  ["pin", "is a password"],
  ["$yesterday", "use $now"],
  ["amount = 1", "compare with `==`"],
  ["amount +", "cannot be read"],
  ["done AND done", "must be one expression"],
  ["name * 2", "`*` needs number, and is given text"],
  ["amount == '1'", "cannot compare number with text"],
  ["stage == 'Won'", "Did you mean `won`"],
  ["day > '2026-02-30'", "must be a real date"],
  ["done ? 1 : 'x'", "make them the same"],
  ["amount & 1", "no operator `&`"],
  ["UPER(name)", "Did you mean `UPPER`"],
  ["ROUND()", "takes 1 to 2 arguments, not 0"],
  ["UPPER(amount)", "needs text"],
  ["tags", "this one gives list"],
  ["meta.plan", "say which with `data_type`"],
  ["meta.since > day", "cannot compare a JSON value with date"],
  ["place.alt", "Did you mean `lat`"],
  ["HOUR(day)", "needs datetime or time"],
  ["$now - 5min", "one of the units"],
  ["process.exit(1)", "has no field `process`"],
  ["name.constructor('x')()", "only a named function"],
  ["this[name]", "square brackets"],
  [`${"(".repeat(1_000)}1${")".repeat(1_000)}`, "at most 2000 characters"],
])("faulty expression %# is a load error", (expression, message) => {
  expect(load({ expression }).diagnostics).toMatchObject([
    { severity: "error", message: expect.stringContaining(message) },
  ]);
});

test("every function of expressions is in the docs", () => {
  const page = readFileSync(join(ROOT, "docs/expressions.md"), "utf8");
  expect(
    FUNCTION_NAMES.filter((name) => !new RegExp(`${name.replace(".", "\\.")}[(\`]`).test(page)),
  ).toEqual([]);
});
