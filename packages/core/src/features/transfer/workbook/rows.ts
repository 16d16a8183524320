import { LimitError, type Limits, msg } from "@plinth/types";
import { damaged, unpacksTooLarge } from "./archive.ts";
import { type Cell, type RawCell, readCell } from "./cells.ts";
import { columnOf } from "./columns.ts";
import { SharedStrings } from "./shared-strings.ts";
import { TextGatherer, tooLong } from "./text.ts";
import type { Sheet, Workbook } from "./workbook.ts";
import { type Attributes, type Visitor, walk } from "./xml.ts";

export interface SheetRow {
  readonly row: number;
  /** By column, with holes for the blank ones. */
  readonly cells: readonly (Cell | undefined)[];
  readonly characters: number;
}

interface RawRow {
  readonly row: number;
  readonly cells: RawCell[];
  characters: number;
}

/** Gathers the rows of a sheet's XML. A row or cell that does not give its place follows the one before it. */
class RowGatherer implements Visitor {
  /** The highest number of a shared string so far. */
  lastString = -1;
  readonly #limits: Limits;
  readonly #text: TextGatherer;
  readonly #finished: RawRow[] = [];
  #row: RawRow = { row: 0, cells: [], characters: 0 };
  #cell: RawCell | undefined;
  #column = -1;

  constructor(limits: Limits) {
    this.#limits = limits;
    this.#text = new TextGatherer(limits.body_bytes);
  }

  open(name: string, { r: place, t: type, s: style }: Attributes): void {
    if (name === "row") {
      this.#row = { row: Number(place) || this.#row.row + 1, cells: [], characters: 0 };
      this.#column = -1;
    } else if (name === "c") {
      const column = place ? columnOf(place) : this.#column + 1;
      if (column <= this.#column) throw damaged();
      this.#column = column;
      this.#cell = { column, type, style: Number(style ?? 0), text: "", hasFormula: false };
    } else if (this.#cell) {
      this.#cell.hasFormula ||= name === "f";
      this.#text.open(name);
    }
  }

  text(text: string): void {
    this.#text.add(text);
  }

  close(name: string): void {
    if (name === "row") this.#finished.push(this.#row);
    else if (name === "c" && this.#cell) this.#finish(this.#cell);
    else this.#text.close(name);
  }

  take(): RawRow[] {
    return this.#finished.splice(0);
  }

  #finish(cell: RawCell): void {
    const [row, limits] = [this.#row, this.#limits];
    this.#cell = undefined;
    cell.text = this.#text.take();
    if (cell.text === "" && !cell.hasFormula) return;
    if (cell.column >= limits.body_keys)
      throw new LimitError(msg`Row ${row.row} has too many cells.`, "body_keys", limits);
    row.characters += cell.text.length;
    if (row.characters > limits.body_bytes) throw tooLong();
    if (cell.type === "s") this.lastString = Math.max(this.lastString, Number(cell.text) || 0);
    row.cells.push(cell);
  }
}

/** The rows that are not blank, a few at a time. Each group must be read before the next is asked for. */
export async function* rowsOf(
  workbook: Workbook,
  sheet: Sheet,
  limits: Limits,
  onRead?: (share: number) => void,
): AsyncGenerator<Iterable<SheetRow>> {
  const { archive, stringsPart } = workbook;
  const strings = new SharedStrings(stringsPart ? archive.read(stringsPart) : undefined, limits);
  const gatherer = new RowGatherer(limits);
  // A shared string counts each time that it is used.
  let unpacked = 0;

  function* read(rows: readonly RawRow[]): Generator<SheetRow> {
    for (const { row, cells: raws } of rows) {
      const cells: Cell[] = [];
      let characters = 0;
      for (const raw of raws) {
        const cell = readCell(raw, workbook, strings);
        if (typeof cell.value === "string") {
          characters += cell.value.length;
          if (characters > limits.body_bytes) throw tooLong();
          if (cell.value.trim() === "") continue;
        }
        cells[raw.column] = cell;
      }
      unpacked += characters;
      if (unpacked > limits.import_bytes) throw unpacksTooLarge(limits);
      if (cells.length > 0) yield { row, cells, characters };
    }
  }

  try {
    for await (const _ of walk(archive.read(sheet.part, onRead), gatherer)) {
      await strings.readUpTo(gatherer.lastString);
      yield read(gatherer.take());
    }
    if (gatherer.lastString >= 0) await strings.readUpTo(Infinity);
  } finally {
    await strings.close();
  }
}
