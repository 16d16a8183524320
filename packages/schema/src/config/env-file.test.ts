import { folder } from "@plinth/test-support";
import { expect, test } from "vitest";
import { loadApp } from "../load.ts";

function read(text) {
  const dir = folder({ ".env": text, "notes.object.yml": "fields: { title: { type: text } }" });
  const { environment, diagnostics } = loadApp({ dir });
  return { environment, warnings: diagnostics.filter(({ file }) => file === ".env") };
}

test.each([
  ["a line of spaces", "   \n"],
  ["a line of tabs, with CRLF", "\t\r\n"],
  ["an indented comment", "  # the database\n"],
  ["a comment that holds an assignment", "  # DATABASE_URL=old\n"],
  ["a comment that ends with CR alone", "# old\r"],
  ["an indent", "\n\t"],
  ["export and two spaces", "export  "],
])("a variable in .env is read after %s", (_, before) => {
  expect(read(`PORT=1\n${before}DATABASE_URL=fs:data`)).toEqual({
    environment: { PORT: "1", DATABASE_URL: "fs:data" },
    warnings: [],
  });
});

test.each([
  "hunter2",
  "KEY: hunter2",
  "=hunter2",
  "set KEY=hunter2",
  'A="hunter2',
  "A=hunter2#3",
  'A="hunter2"3',
])("the line %s in .env gets a warning that does not quote it, and the next is read", (line) => {
  const { environment, warnings } = read(`PORT=1\n\n${line}\nDATABASE_URL="fs:data"\n`);
  expect(environment).toMatchObject({ PORT: "1", DATABASE_URL: "fs:data" });
  expect(warnings).toMatchObject([{ severity: "warning", line: 3 }]);
  expect(JSON.stringify(warnings)).not.toContain("hunter2");
});

test.each([
  ["A=", ""],
  ["A=  ", ""],
  ["A= # none", ""],
  ["A = b c  # why", "b c"],
  ["A=\tb\t# why", "b"],
  ["export A=b==", "b=="],
  ['A=" b # c " # why', " b # c "],
  ['A="b\\nc"', "b\nc"],
  ["A='b\\nc'", "b\\nc"],
  ['A="C:\\repo\\data"', "C:\\repo\\data"],
  ['A=`it\'s "b"`', 'it\'s "b"'],
  ['A="first\r\n\r\nword\r\nC=last"', "first\n\nword\nC=last"],
  ['A={"b": "$c"}', '{"b": "$c"}'],
  ["A=old\nA=new", "new"],
])("%j in .env gives %j", (line, value) => {
  expect(read(`${line}\nB=2`)).toEqual({ environment: { A: value, B: "2" }, warnings: [] });
});
