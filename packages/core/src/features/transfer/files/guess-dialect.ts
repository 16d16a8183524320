import { recordReader } from "./csv-records.ts";
import { guessHeader } from "./guess-header.ts";

const ROWS_SEEN = 30;

/** The first rows as a delimiter cuts them: their header, and how many are as wide as that. */
function tryDelimiter(
  head: string,
  delimiter: string,
): { delimiter: string; header: string[]; fitting: number } {
  const read = recordReader({ delimiter });
  const rows: string[][] = [];
  for (let start = 0; start < head.length && rows.length < ROWS_SEEN; ) {
    const { cells, end } = read(head, start);
    rows.push(cells);
    start = end;
  }
  const header = rows[guessHeader(rows)] ?? [];
  const fitting =
    header.length > 1 ? rows.filter(({ length }) => length === header.length).length : 0;
  return { delimiter, header, fitting };
}

/**
 * With no object to go by, the delimiter is the one that cuts the most records into equally many cells. A comma loses
 * a tie, since it also stands in text and in numbers.
 */
export function guessDialect(
  head: string,
  delimiters: readonly string[],
): { delimiters: readonly string[]; isKnown(heading: string): boolean } {
  const isComma = ({ delimiter }: { delimiter: string }): number => Number(delimiter === ",");
  const [best] = delimiters
    .map((delimiter) => tryDelimiter(head, delimiter))
    .sort(
      (a, b) =>
        b.fitting - a.fitting || b.header.length - a.header.length || isComma(a) - isComma(b),
    );
  if (best && best.fitting > 0)
    return {
      delimiters: [best.delimiter],
      isKnown: (heading) => heading.trim() !== "" && best.header.includes(heading),
    };

  const [onlyHeading = ""] = head.trimStart().split(/[\r\n]/, 1);
  return { delimiters, isKnown: (heading) => heading === onlyHeading.replace(/^"(.*)"$/, "$1") };
}
