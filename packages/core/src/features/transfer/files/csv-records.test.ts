import { fc } from "@plinth/test-support";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { type CsvDialect, type CsvRecord, recordReader } from "./csv-records.ts";

const texts = fc.string({
  unit: fc.constantFrom('"', '"', ",", ";", "\t", "\r", "\n", " ", "\u00a0", "a", "字", "]"),
  size: "medium",
  maxLength: 30,
});
const delimiter = fc.constantFrom(",", ";", "\t", "]");
const dialects = fc.oneof(
  fc.record({ delimiter, skipsSpaces: fc.boolean() }),
  fc.record({ delimiter, mostCells: fc.constant(3) }),
);

function recordsIn(text: string, dialect: CsvDialect): CsvRecord[] {
  const read = recordReader(dialect);
  const records = [read(text, 0)];
  while (records.at(-1).end < text.length) records.push(read(text, records.at(-1).end));
  return records;
}

function byLibrary(text: string, dialect: CsvDialect, isLenient: boolean): string[][] | undefined {
  try {
    return parse(text, {
      delimiter: dialect.delimiter,
      ltrim: dialect.skipsSpaces,
      ignore_last_delimiters: dialect.mostCells,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      relax_quotes: isLenient,
    });
  } catch {
    return undefined;
  }
}

test("CSV records have the cells that csv-parse finds, and a stray quote where it is strict", () => {
  fc.assert(
    fc.property(texts, dialects, (start, dialect) => {
      const text = `${start}\n`;
      const records = recordsIn(text, dialect);
      const isOpen = records.at(-1).cutShort === "quoted";
      expect(isOpen ? undefined : records.map(({ cells }) => cells)).toEqual(
        byLibrary(text, dialect, true),
      );
      expect(isOpen || records.some(({ hasStrayQuote }) => hasStrayQuote)).toBe(
        byLibrary(text, dialect, false) === undefined,
      );
    }),
    { numRuns: 3_000 },
  );
});

test("a CSV record that is not cut short stays the same whatever text follows", () => {
  fc.assert(
    fc.property(texts, texts, dialects, (text, more, dialect) => {
      const whole = recordsIn(text, dialect).filter(({ cutShort }) => !cutShort);
      expect(recordsIn(text + more, dialect).slice(0, whole.length)).toEqual(whole);
    }),
    { numRuns: 3_000 },
  );
});
