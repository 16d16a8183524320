import { totalsIn } from "@plinth/core/transfer";
import { SetupError, shorten } from "@plinth/types";
import type { SourceRow } from "./table.ts";

/** A number that is no year, a date, or an address. */
const VALUE = /^(?!(19|20)\d\d$)(-?\d[\d.,/:-]*|\S+@\S+\.\w+)$/;
const FEWEST_COLUMNS_OVER_FOOTER = 3;

function textsIn({ cells }: SourceRow): string[] {
  return [...cells.values()].flatMap((cell) => (cell === null ? [] : String(cell).trim()));
}

function totalsOf({ cells }: SourceRow): ReturnType<typeof totalsIn> {
  return totalsIn({ cells: [...cells.values()] });
}

/** Watches a spreadsheet for rows that are not what they are taken for: a record as the header, totals, a footer. */
export class OddRows {
  readonly #headings: readonly string[];
  #firstTotals: number | undefined;
  #last: SourceRow | undefined;

  constructor(headings: readonly string[]) {
    this.#headings = headings;
  }

  look(rows: readonly SourceRow[]): void {
    this.#firstTotals ??= rows.find(totalsOf)?.number;
    this.#last = rows.at(-1) ?? this.#last;
  }

  /** Throws if the last row holds totals, as an import does. */
  finish(): void {
    if (this.#last && this.#headings.length > 1 && totalsOf(this.#last) === "likely")
      throw new SetupError(
        `Row ${this.#last.number} seems to hold totals. Remove it or, if it is a record, move it up.`,
      );
  }

  get notes(): string[] {
    const value = this.#headings.find((heading) => VALUE.test(heading));
    const [text = "", ...others] = this.#last ? textsIn(this.#last) : [];
    const isFooter =
      this.#headings.length >= FEWEST_COLUMNS_OVER_FOOTER && others.length === 0 && /\s/.test(text);
    return [
      value &&
        `The heading \`${shorten(value)}\` looks like a value. If that row is a record, put a header above it and start again.`,
      this.#firstTotals && `Row ${this.#firstTotals} may hold totals, and was taken as a record.`,
      isFooter &&
        `Row ${this.#last?.number} may be a footer, and was taken as a record: \`${shorten(text)}\`.`,
    ].filter((note) => typeof note === "string");
  }
}
