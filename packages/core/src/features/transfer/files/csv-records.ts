/** How a CSV file is written. */
export interface CsvDialect {
  /** One character. */
  readonly delimiter: string;
  /** Whether the spaces before a cell are no part of it. */
  readonly skipsSpaces?: boolean;
  /** The last of so many cells takes the rest of its line, so that delimiters cannot fill the memory. */
  readonly mostCells?: number;
}

export interface CsvRecord {
  readonly cells: string[];
  /** Where the next one starts. */
  readonly end: number;
  /** The text ran out first, inside quotes or outside them. */
  readonly cutShort: "quoted" | "bare" | undefined;
  /** A quote that neither opens nor closes a cell, as in `5" disk`, was taken as text. */
  readonly hasStrayQuote: boolean;
}

const REST_OF_LINE = /[^\r\n]*/y;

function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  pattern.test(text);
  return pattern.lastIndex;
}

/** Passes over doubled quotes. Without a closing one, it gives the end of the text. */
function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at < 0 ? text.length : at;
}

/** Gives a function that reads the record which starts at some place in a text. Lines may end in CRLF, LF or CR. */
export function recordReader({
  delimiter,
  skipsSpaces,
  mostCells,
}: CsvDialect): (text: string, start: number) => CsvRecord {
  const escaped = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const restOfCell = new RegExp(`[^${escaped}\\r\\n]*`, "y");
  const spaces = new RegExp(`[^${escaped}\\r\\n\\S]*`, "y");

  return (text, start) => {
    const cells: string[] = [];
    let hasStrayQuote = false;
    for (let at = start; ; at++) {
      if (skipsSpaces) at = endOf(spaces, text, at);
      let quoted: string | undefined;
      if (text[at] === '"') {
        const closing = closingQuote(text, at);
        quoted = text.slice(at + 1, closing).replaceAll('""', '"');
        if (closing === text.length)
          return { cells: [...cells, quoted], end: closing, cutShort: "quoted", hasStrayQuote };
        at = closing + 1;
      }
      const from = at;
      at = endOf(cells.length + 1 === mostCells ? REST_OF_LINE : restOfCell, text, from);
      const bare = text.slice(from, at);
      hasStrayQuote ||= quoted === undefined ? bare.includes('"') : bare !== "";
      cells.push(quoted === undefined ? bare : bare === "" ? quoted : `"${quoted}"${bare}`);
      if (text[at] === delimiter) continue;

      // A CR at the very end may be the first half of a CRLF.
      const isLast = at === text.length || (at + 1 === text.length && text[at] === "\r");
      const end = isLast ? text.length : at + (text.startsWith("\r\n", at) ? 2 : 1);
      return { cells, end, cutShort: isLast ? "bare" : undefined, hasStrayQuote };
    }
  };
}
