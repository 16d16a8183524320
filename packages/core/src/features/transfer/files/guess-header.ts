type Cells = readonly unknown[];

const MOST_TITLE_CELLS = 2;

function isFilled(cell: unknown): boolean {
  return String(cell ?? "").trim() !== "";
}

function countFilled(cells: Cells): number {
  return cells.filter(isFilled).length;
}

function hasNumber(cells: Cells): boolean {
  return cells.some((cell) => /^\s*-?\d[\d.,/:-]*\s*$/.test(String(cell)));
}

/** A short line such as `Report,2024`, over a fuller one of words, over one with numbers. */
function isTitle([first = [], second = [], third = []]: readonly Cells[]): boolean {
  const isShort =
    countFilled(first) <= MOST_TITLE_CELLS && countFilled(first) < countFilled(second);
  return isShort && isFilled(first[0]) && !hasNumber(second) && hasNumber(third);
}

/** In a list of one column, a value such as `Smith, Ann` looks like two cells. */
function isSplitValue([first = [], ...rest]: readonly Cells[]): boolean {
  const wide = rest.filter(({ length }) => length > 1).length;
  const hasSpace = first.length === 2 && String(first[1]).startsWith(" ");
  return hasSpace && (wide === 0 || (rest[0]?.length === 1 && wide < rest.length / 2));
}

/**
 * Which of a table's first rows is its header, where no names of fields can tell. That is the first one which is
 * about as full as the fullest, since a title above it has one cell or two.
 */
export function guessHeader(rows: readonly Cells[]): number {
  const used = rows.filter((cells) => cells.some(isFilled));
  const most = Math.max(...used.map(countFilled));
  const at = used.findIndex(
    (cells, position) => countFilled(cells) > most / 2 && !isTitle(used.slice(position)),
  );
  const isOneColumn = at > 0 && used[0]?.length === 1 && isSplitValue(used.slice(at));
  return rows.indexOf(used[isOneColumn ? 0 : at] as Cells);
}
