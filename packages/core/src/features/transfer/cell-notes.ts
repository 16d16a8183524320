import type { Field } from "@plinth/schema";
import { type Json, msg, quote, type Text } from "@plinth/types";
import { meansNothing } from "./cells/read-cell.ts";

/** A cell as it was read, and where it stands. */
interface Cell {
  readonly row: number;
  readonly heading: string;
  readonly value: Json;
}

/** Counts cells of one kind in each column. A row that is read again counts once. */
class Tally {
  readonly #columns = new Map<string, { first: Cell; count: number; lastRow: number }>();

  add(cell: Cell): void {
    const { row, heading } = cell;
    const { first = cell, count = 0, lastRow = 0 } = this.#columns.get(heading) ?? {};
    if (row > lastRow) this.#columns.set(heading, { first, count: count + 1, lastRow: row });
  }

  describe(say: (first: Cell, count: number) => Text): Text[] {
    return [...this.#columns.values()].map(({ first, count }) => say(first, count));
  }
}

/** Keeps count of the cells that are stored otherwise than their author may expect. */
export class CellNotes {
  readonly #rounded = new Tally();
  readonly #nullAsText = new Tally();
  readonly #mayMeanNothing: boolean;

  /** `mayMeanNothing` is for a file that has only words, such as `NULL`, to say that a value is unset. */
  constructor(mayMeanNothing: boolean) {
    this.#mayMeanNothing = mayMeanNothing;
  }

  get notes(): Text[] {
    return [
      ...this.#rounded.describe(
        ({ heading, row, value }, count) =>
          msg`Cells rounded in the column ${quote(heading)}: ${count}, such as ${quote(String(value))} in row ${row}. To keep their digits, raise the field's \`scale\`.`,
      ),
      ...this.#nullAsText.describe(
        ({ heading, row, value }, count) =>
          msg`Cells kept as text in the column ${quote(heading)}, though they may mean no value: ${count}, such as ${quote(String(value))} in row ${row}. To leave them unset, name the word in --null.`,
      ),
    ];
  }

  look({ storage, options, lookup, secret }: Field, cell: Cell): void {
    const { value } = cell;
    if (typeof value === "number" && storage.kind === "decimal") {
      if (Number(value.toFixed(storage.scale)) !== value) this.#rounded.add(cell);
    } else if (typeof value === "string" && this.#mayMeanNothing) {
      if (meansNothing(value) && !options && !lookup && !secret) this.#nullAsText.add(cell);
    }
  }
}
