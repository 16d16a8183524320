import { folder } from "@plinth/test-support";
import { expect, test } from "vitest";
import { runCommand } from "../../test/command.ts";
import { inferred } from "../../test/infer.ts";

test("neither a title of two cells nor a value with a delimiter is the header", async () => {
  const files = {
    "in/stock.csv": "Report,2024\nname,qty,price\nA,1,2.5\n",
    "in/people.csv": 'Name\n"Smith, Ann"\nBo; Cy\n',
  };
  expect(await (await inferred(["in"], folder(files))).records(["stock", "people"])).toMatchObject({
    stock: [{ name: "A", qty: 1, price: 2.5 }],
    people: [{ name: "Smith, Ann" }, { name: "Bo; Cy" }],
  });
});

test("a last row of totals is refused, and other odd rows are named", async () => {
  const cwd = folder({
    "totals.csv": "id,name,qty\n1,A,1\nTotal,,1\n",
    "in/bare.csv": "1,Ann,3.5\n2,Bo,4.5\n",
    "in/parts.csv": "name,qty,size\nA,1,2\nSubtotal,1,2\nB,1,2\nSource: the office,,\n",
  });
  expect((await runCommand(["infer", "totals.csv"], { cwd })).stderr).toMatch(
    /totals.csv: Row 3 seems to hold totals/,
  );
  expect((await inferred(["in"], cwd)).report).toMatch(
    /`1` looks like a value.*Row 3 may hold totals.*Row 5 may be a footer/s,
  );
});

test("the report names the cell that makes a column text", async () => {
  const cwd = folder({ "items.csv": "qty,size,land\n1,1,NA\n2,#N/A,DE\n3,3,FR\n-,4,IT\n" });
  const { report, objectOf } = await inferred(["items.csv"], cwd);
  expect(report).toMatch(/`qty` is text, since `-`.*--null NA would/s);
  expect(objectOf("items").fields.size.type).toBe("integer");
});

test("a file with only a header keeps `id` for the ids", async () => {
  const { objectOf } = await inferred(["items.csv"], folder({ "items.csv": "id,name\n" }));
  expect(objectOf("items").fields).toEqual({ name: { type: "text" } });
});

test("each list of records in a JSON object becomes an object", async () => {
  const cwd = folder({
    "blog.json": '{"version": 2, "users": [{"id": 1, "name": "Ann"}], "posts": [{"userId": 1}]}',
    "orders.json": '[{"lines": [{"qty": 1}]}]',
  });
  const { records, report } = await inferred(["blog.json", "orders.json"], cwd);
  expect(await records(["users", "posts", "orders"])).toMatchObject({
    users: [{ id: "1", name: "Ann" }],
    posts: [{ user: "1" }],
    orders: [{ lines: [{ qty: 1 }] }],
  });
  expect(report).toContain("the key `version` of blog.json");
});

test("the report says why a column of numbers and text is json", async () => {
  const cwd = folder({ "films.json": '[{"title": "Up", "cast": []}, {"title": 1941}]' });
  const { report } = await inferred(["films.json"], cwd);
  expect(report.match(/`\w+` is json/g)).toEqual(["`title` is json"]);
});

test("a comma in every line does not hide that semicolons part the cells", async () => {
  const cwd = folder({ "items.csv": "Name;Preis, netto\nA;1,50\n" });
  const { items } = await (await inferred(["items.csv"], cwd)).records(["items"]);
  expect(items).toMatchObject([{ name: "A", preis_netto: 1.5 }]);
});

test("NA is a key where a source has it, and the report names a word that is taken as unset", async () => {
  const cwd = folder({
    "countries.csv": "id,name\nNA,Namibia\nDE,Germany\n",
    "towns.csv": "name,country\nWindhoek,NA\nUlm,DE\nAtlantis,NULL\n",
  });
  const { records, report } = await inferred(["."], cwd);
  const { towns } = await records(["towns"]);
  expect(towns.map(({ country }) => country)).toEqual(["NA", "DE", null]);
  expect(report).toContain("`country` has cells such as NULL, taken as unset");
});
