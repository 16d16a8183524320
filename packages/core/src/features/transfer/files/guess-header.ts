/**
 * Which of a table's first rows is its header, where no names of fields can tell. That is the first one which is
 * about as full as the fullest, since a title above it has one cell or two.
 */
export function guessHeader(rows: readonly (readonly unknown[])[]): number {
  const filled = rows.map(
    (cells) => cells.filter((cell) => String(cell ?? "").trim() !== "").length,
  );
  const most = Math.max(...filled);
  return filled.findIndex((count) => count > most / 2);
}
