import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { folder } from "@plinth/test-support";
import { expect, test } from "vitest";
import { runCommand } from "../../test/command.ts";
import { inferred } from "../../test/infer.ts";

const SHOP = {
  "shop/customers.csv":
    'customerID,Company Name,Postal Code,region\nORCH,Orchard,00420,NULL\nQUAY,"Quay, Ltd",12209,North\n',
  "shop/employees.csv": "employeeID,name,reportsTo,desk\n1,Ann,2,1\n2,Bo,NULL,2\n",
  "shop/shippers.csv": "shipperID,name\n1,Barge\n2,Cart\n",
  "shop/order-lines.csv": "orderID,quantity,unitPrice\n7,1,1.50\n7,2,20.00\n8,1,3.25\n",
  "shop/orders.jsonl": `{"id": 7, "buyer": "ORCH", "employeeID": 1, "shipVia": 2, "carrier": "Cart"}
{"id": 8, "buyer": "QUAY", "employeeID": 2, "shipVia": 1, "customer_id": "GONE"}`,
  "shop/readme.txt": "Not data",
};

test("a folder of related files becomes an app, with its ids and links", async () => {
  const { textOf, objectOf, records, report } = await inferred(["shop"], folder(SHOP));
  expect(textOf("customers").split("\n\n")[0]).toBe(`fields:
  company_name: { type: text }
  postal_code: { type: text }
  region: { type: text }`);
  const targetsOf = (name) =>
    Object.entries(objectOf(name).fields).map(
      ([field, each]) => `${field} ${each.reference_to ?? each.type}`,
    );
  expect(targetsOf("orders")).toEqual([
    "buyer customers",
    "employee employees",
    "ship_via shippers",
    "carrier shippers",
    "customer_id text",
  ]);
  expect(targetsOf("employees")).toEqual(["name text", "reports_to employees", "desk integer"]);
  expect(targetsOf("order_lines")).toEqual([
    "order orders",
    "quantity integer",
    "unit_price currency",
  ]);
  expect(objectOf("order_lines").fields.unit_price.label).toBe("unitPrice");

  expect(await records(["customers", "employees", "orders", "order_lines"])).toMatchObject({
    customers: [
      { id: "ORCH", postal_code: "00420", region: "NULL" },
      { id: "QUAY", company_name: "Quay, Ltd" },
    ],
    employees: [
      { id: "1", reports_to: "2" },
      { id: "2", reports_to: null },
    ],
    orders: [
      { id: "7", buyer: "ORCH", ship_via: "2", carrier: "2" },
      { id: "8", customer_id: "GONE" },
    ],
    order_lines: [{ order: "7", unit_price: 1.5 }, { order: "7" }, { order: "8" }],
  });
  for (const said of [
    "orders.buyer is a lookup to customers",
    "`region` has 1 cell such as NULL",
    "customers has no `GONE`",
    "readme.txt",
    "permission_set",
  ])
    expect(report).toContain(said);
});

const COLUMNS = [
  [["1", "-20", "N/A"], "integer", [1, -20, null]],
  [["1", "00420"], "text"],
  [["4006381333931", "4006381333948"], "text"],
  [["1", "12345678901234567890"], "text"],
  [["+4930123", "+4930124"], "text"],
  [["12E3", "1"], "text"],
  [["1.23457E+11", "1"], "text"],
  [["1.25E+03", "５．５"], "number", [1250, 5.5]],
  [["0.30000000000000004", "1e+21"], "number", [0.1 + 0.2, 1e21]],
  [["0.12345678901234567890", "1"], "text"],
  [["1,234.5", "2"], "number", [1234.5, 2]],
  [["1.234,5", "2,25"], "number", [1234.5, 2.25]],
  [["€5", "€1,200.50"], "currency", [5, 1200.5]],
  [["€5", "$5"], "text"],
  [["55%", "2.5%"], "percent", [55, 2.5]],
  [["Yes", "no"], "boolean", [true, false]],
  [["25/03/2026", "01/02/2026"], "date", ["2026-03-25", "2026-02-01"]],
  [["1996-07-04 00:00:00.000", "1996-07-05"], "date", ["1996-07-04", "1996-07-05"]],
  [
    ["2026-03-01T10:00+02:00", "2026-03-02"],
    "datetime",
    ["2026-03-01T08:00:00.000Z", "2026-03-02T00:00:00.000Z"],
  ],
  [["2026-03-01T10:00:00.123456Z"], "text"],
  [["1.2.10", "1.3.11"], "text"],
  [["09:30", "1:05 PM"], "time", ["09:30:00", "13:05:00"]],
  [["a@example.test"], "email"],
  [["A@example.test"], "text"],
  [["https://example.test/a"], "url"],
  [['{"a": [1]}', "[]"], "json", [{ a: [1] }, []]],
  [["open", "no: 1", "open", "open", "no: 1"], "select"],
  [["one\ntwo", "=1+1"], "textarea"],
  [[""], "text", [null]],
];

test("each column gets the narrowest type that loses nothing", async () => {
  const line = (cells) => cells.map((cell = "") => `"${cell.replaceAll('"', '""')}"`).join(",");
  const rows = [0, 1, 2, 3, 4].map((row) =>
    line([`r${row}`, ...COLUMNS.map(([cells]) => cells[row])]),
  );
  const csv = ["A title", line(["id", ...COLUMNS.map((_, at) => `c${at}`)]), ...rows].join("\n");
  const { objectOf, records } = await inferred(["all.csv"], folder({ "all.csv": csv }));
  const [{ fields }, { all }] = [objectOf("all"), await records(["all"])];
  expect(
    COLUMNS.map(([cells], at) => [
      fields[`c${at}`].type,
      cells.map((_, row) => all[row][`c${at}`]),
    ]),
  ).toEqual(COLUMNS.map(([cells, type, values = cells]) => [type, values]));
});

test("any heading becomes a name, and stays as a label", async () => {
  const csv =
    "id,,2024,Name,name,名前,a: b # c,created_at,Updated At,\nx,1,2,3,4,5,6,soon,2020-01-02T03:04:05Z,\nx,1,2,3,4,5,6,soon,2020-01-02T03:04:05Z,\n";
  const { objectOf, records } = await inferred(["1 Odd.csv"], folder({ "1 Odd.csv": csv }));
  expect(
    Object.entries(objectOf("table_1_odd").fields).map(([name, { label }]) => [name, label]),
  ).toEqual([
    ["original_id", "id"],
    ["column_2", undefined],
    ["column_2024", "2024"],
    ["name", undefined],
    ["name_2", "name"],
    ["名前", undefined],
    ["a_b_c", "a: b # c"],
    ["original_created_at", "created_at"],
  ]);
  const {
    table_1_odd: [first],
  } = await records(["table_1_odd"], { withStamps: true });
  expect(first.updated_at).toBe("2020-01-02T03:04:05.000Z");
});

test.each([
  [
    "day\n01/02/2026",
    "--date-order dmy or --date-order mdy",
    ["--date-order", "mdy"],
    { day: "2026-01-02" },
  ],
  ["a;b\n1.250;x", "--decimal point or --decimal comma", ["--decimal", "comma"], { a: 1250 }],
])("where %j could mean two things, it asks", async (csv, message, flags, record) => {
  const cwd = folder({ "items.csv": csv });
  expect(await runCommand(["infer", "items.csv", "--dir", "app"], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(message),
  });
  const { records } = await inferred(["items.csv", ...flags], cwd);
  expect(await records(["items"])).toMatchObject({ items: [record] });
});

test("files that point to each other are both filled, and --null makes a word unset", async () => {
  const cwd = folder({
    "teams.csv": "id,captain,note\nt1,p2,-\n",
    "players.csv": "id,team_id\np1,t1\np2,t1\n",
  });
  const { records } = await inferred(["teams.csv", "players.csv", "--null", "-"], cwd);
  expect(await records(["teams", "players"])).toEqual({
    teams: [{ id: "t1", captain: "p2", note: null }],
    players: [
      { id: "p1", team: "t1" },
      { id: "p2", team: "t1" },
    ],
  });
});

test("a failed run leaves no files or records, and nothing is overwritten", async () => {
  const cwd = folder({
    "good.csv": "a\n1",
    "bad.json": '[{"a": "x"}, {"a": "\\u0000"}]',
    "short.csv": "a,b\n1,2\n3\n4,5",
  });
  const run = (...args) => runCommand(["infer", ...args, "--dir", "new/app"], { cwd });
  for (const [file, message] of [
    ["bad.json", /bad.json.*\nRow 2/],
    ["short.csv", /short.csv: Row 3/],
    ["none.csv", /Cannot read none.csv/],
  ]) {
    expect(await run("good.csv", file)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(message),
    });
    expect(existsSync(join(cwd, "new"))).toBe(false);
  }

  expect(await run("good.csv", "bad.json", "--db", "sqlite:kept.db")).toMatchObject({ code: 1 });
  expect(await run("good.csv", "--db", "sqlite:kept.db")).toMatchObject({ code: 0, stderr: "" });
  const exported = await runCommand(
    [
      "export",
      "good",
      "--dir",
      "new/app",
      "--db",
      "sqlite:kept.db",
      "--format",
      "jsonl",
      "--fields",
      "a",
    ],
    { cwd },
  );
  expect(exported.stdout).toBe('{"a":1}\n');

  const before = readFileSync(join(cwd, "new/app/objects/good.object.yml"));
  expect((await run("good.csv")).stderr).toMatch(/has an object good already/);
  expect(readFileSync(join(cwd, "new/app/objects/good.object.yml"))).toEqual(before);
});

test("--no-data writes only the object files", async () => {
  const cwd = folder({ "items.csv": "a\n1" });
  await runCommand(["infer", "items.csv", "--no-data", "--dir", "app"], { cwd });
  expect(readdirSync(join(cwd, "app"), { recursive: true })).toEqual([
    "objects",
    "objects/items.object.yml",
  ]);
});

test("a workbook gives an object for each sheet", async () => {
  const { default: excel } = await import("exceljs");
  const [workbook, cwd] = [new excel.Workbook(), folder()];
  workbook
    .addWorksheet("Cost Centres")
    .addRows([
      ["Budget 2026"],
      [],
      ["Code", "Name", "Open"],
      ["A1", "'=Kitchen", true],
      ["B2", "Garden", false],
    ]);
  workbook.addWorksheet("Empty");
  workbook.addWorksheet("Expenses").addRows([
    ["Day", "Amount", "Centre"],
    [new Date("2026-03-01"), 1.234, "B2"],
  ]);
  await workbook.xlsx.writeFile(join(cwd, "budget.xlsx"));

  const { cost_centres, expenses } = await (await inferred(["budget.xlsx"], cwd)).records([
    "cost_centres",
    "expenses",
  ]);
  expect(cost_centres).toMatchObject([
    { code: "A1", name: "'=Kitchen", open: true },
    { code: "B2", open: false },
  ]);
  expect(expenses).toMatchObject([
    { day: "2026-03-01", amount: 1.234, centre: cost_centres[1].id },
  ]);
});
