import { expect, test } from "vitest";
import { loadApp, Refusal } from "../index.ts";

function parse(definition, value) {
  const { model, diagnostics } = loadApp({ objects: [{ name: "t", fields: { v: definition } }] });
  expect(diagnostics).toEqual([]);
  return model.objects.get("t").fields.get("v").parse(value);
}

const schema = {
  type: "object",
  properties: { to: { type: "string", format: "email" } },
  required: ["to"],
};

test.each([
  [{ type: "text", min_length: 2, max_length: 2 }, "😀😀", "😀😀"],
  [{ type: "text", pattern: "^\\d{3}\\-\\d$" }, "123-4", "123-4"],
  [{ type: "email" }, " Ä+b@Exämple.test ", "ä+b@exämple.test"],
  [{ type: "url", protocols: ["ftp"] }, "FTP://example.com/a", "FTP://example.com/a"],
  [{ type: "phone" }, "+1 (202) 555-0100 x12", "+1 (202) 555-0100 x12"],
  [{ type: "currency" }, 2.675, 2.68],
  [{ type: "currency" }, -2.675, -2.68],
  [{ type: "currency" }, -0.001, 0],
  [{ type: "currency", scale: 0 }, 0.5, 1],
  [{ type: "number", precision: 1 }, 0.25, 0.3],
  [{ type: "number", precision: 4, scale: 2 }, 99.994, 99.99],
  [{ type: "percent" }, 250.5, 250.5],
  [{ type: "datetime" }, "2026-03-01T00:30:00.123456-0130", "2026-03-01T02:00:00.123Z"],
  [{ type: "datetime" }, "2026-03-01", "2026-03-01T00:00:00.000Z"],
  [{ type: "date" }, new Date("2024-02-29T23:00:00Z"), "2024-02-29"],
  [{ type: "date" }, "2000-02-29", "2000-02-29"],
  [{ options: ["a", "b"], multiple: true }, ["b", "a", "b"], ["b", "a"]],
  [{ reference_to: "t" }, 7, "7"],
  [{ type: "json", schema }, { to: "a@example.com" }, { to: "a@example.com" }],
  [{ type: "grid", schema }, [{ to: "a@example.com" }], [{ to: "a@example.com" }]],
  [
    { type: "file", accept: ".PDF, image/*" },
    { url: "/a", name: "a.pdf" },
    { id: null, name: "a.pdf", size: null, type: null, url: "/a" },
  ],
])("the field %j takes %j", (definition, value, stored) => {
  expect(parse(definition, value)).toEqual(stored);
});

test.each([
  [{ type: "text" }, "type", [1, true, {}, ["a"]]],
  [{ type: "text", min_length: 2 }, "min_length", ["😀"]],
  [{ type: "text", validation: { max_length: 1 } }, "max_length", ["ab"]],
  [{ type: "text", regex: "^a$" }, "pattern", ["a\n", "A"]],
  [{ type: "text", validation: { format: "uuid" } }, "format", ["123"]],
  [
    { type: "email" },
    "format",
    ["", "a", "a@b", "a b@c.de", "a@b@c.de", "a..b@c.de", "a@c.de\nBcc: x", "<a@c.de>"],
  ],
  [
    { type: "url" },
    "format",
    ["example.com", "javascript:alert(1)", "http:example.com", " http://a.b", "http://"],
  ],
  [{ type: "phone" }, "format", ["call me", "---", "12"]],
  [{ type: "password" }, "max_length", ["é".repeat(37)]],
  [{ type: "number" }, "type", ["1", Number.NaN, Infinity, 1n]],
  [{ type: "number" }, "precision", [2 ** 53 + 2]],
  [{ type: "integer" }, "type", [1.5]],
  [{ type: "integer" }, "precision", [2 ** 53, -1e300]],
  [{ type: "currency" }, "precision", [12345678901234.56, 1e300]],
  [{ type: "number", precision: 4, scale: 2 }, "precision", [99.995]],
  [{ type: "number", validation: { min: 0 } }, "min", [-0.1]],
  [{ type: "percent", max: 1, scale: 2 }, "max", [1.005]],
  [{ type: "boolean" }, "type", ["true", 1]],
  [
    { type: "date" },
    "type",
    [
      "2026-02-29",
      "1900-02-29",
      "2026-04-31",
      "2026-01-00",
      "2026-00-01",
      "2026-13-01",
      "0000-01-01",
      "1/2/2026",
      "2026-03-01T00:00Z",
      5,
      new Date(Number.NaN),
    ],
  ],
  [{ type: "time" }, "type", ["24:00", "9:30", "09:60", "09:30:00.5"]],
  [
    { type: "datetime" },
    "type",
    [
      "2026-02-30T10:00Z",
      "2026-03-01T25:00Z",
      "2026-03-01T10:00+25:00",
      "9999-12-31T23:00-02:00",
      "soon",
    ],
  ],
  [{ options: ["a"] }, "options", ["A", ""]],
  [{ type: "multiselect", options: ["a"] }, "type", ["a", [null]]],
  [
    { type: "json" },
    "type",
    [JSON.parse('{"a":{"__proto__":1}}'), [Number.NaN], new Map(), [undefined]],
  ],
  [{ type: "json", schema }, "schema", [{}, { to: "x" }]],
  [{ type: "grid" }, "type", [{}, [1]]],
  [{ type: "grid", schema }, "schema", [[{}]]],
  [
    { type: "location" },
    "type",
    [{ lat: 91, lng: 0 }, { lat: 0 }, { lat: "1", lng: 1 }, { lat: 0, lng: 0, alt: 1 }],
  ],
  [{ type: "vector", dimension: 2 }, "dimension", [[1]]],
  [{ type: "vector" }, "type", [["1"], 1]],
  [{ type: "file" }, "type", [7, {}, { id: "a", other: 1 }]],
  [{ type: "file" }, "format", [{ url: "javascript:alert(1)" }]],
  [{ type: "file", max_size: 1 }, "max_size", [{ url: "/a", size: 2 }]],
  [{ type: "image" }, "accept", [{ url: "/a", type: "text/html" }]],
])("the field %j refuses by its rule %s", (definition, rule, values) => {
  for (const value of values) {
    const parsed = parse(definition, value);
    expect(parsed, String(value)).toBeInstanceOf(Refusal);
    expect(parsed.rule, String(value)).toBe(rule);
  }
});
