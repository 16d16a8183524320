/* A sheet names its columns A to Z, then AA and so on. Here they count from 0. */

const A = 65;

export function lettersOf(column: number): string {
  const before = column < 26 ? "" : lettersOf(Math.floor(column / 26) - 1);
  return before + String.fromCharCode(A + (column % 26));
}

/** The column of an address such as `AB12`. */
export function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= A; at++)
    column = column * 26 + address.charCodeAt(at) - A + 1;
  return column - 1;
}
