import type { Field } from "@plinth/schema";
import { checkJsonSize, type Limits, msg, quote, type Text } from "@plinth/types";
import { orderIn } from "./cells/dates.ts";
import { currencySignIn, markIn } from "./cells/numbers.ts";
import type { Spelling } from "./cells/read-cell.ts";
import { EXPORT_MARKS } from "./cells/spreadsheet.ts";
import type { Columns, Placed } from "./columns.ts";
import type { Entry, ImportFile } from "./files/import-file.ts";
import { type DateOrder, type DecimalMark, type ImportOptions, unreadable } from "./options.ts";
import { placeOf } from "./report.ts";
import { refuseStrays } from "./strays.ts";
import { totalsIn } from "./totals.ts";

interface Sighting {
  readonly heading: string;
  readonly row: number;
  readonly text: string;
}

/** For each column, the first cell that speaks for each way of reading it. */
class Evidence<Way extends string> {
  readonly #byField = new Map<Field, Map<Way | "either", Sighting>>();

  add(field: Field, way: Way | "either" | undefined, sighting: Sighting): void {
    if (way === undefined || this.#byField.get(field)?.has(way)) return;
    this.#byField.set(field, (this.#byField.get(field) ?? new Map()).set(way, sighting));
  }

  /** A cell whose value depends on the way. */
  doubt(field: Field): Sighting | undefined {
    return this.#byField.get(field)?.get("either");
  }

  /** What the column's own cells show or, if they show nothing, what all other columns agree on. */
  way(field: Field): Way | undefined {
    const own = this.#ways(field);
    const [first, second] = own;
    if (first && second) {
      const [[, one], [, other]] = [first, second];
      throw unreadable(
        msg`The column ${quote(one.heading)} is written in two ways: ${quote(one.text)} in row ${one.row}, and ${quote(other.text)} in row ${other.row}. Write it in one.`,
      );
    }
    const shown = new Set(
      (first ? own : [...this.#byField.keys()].flatMap((each) => this.#ways(each))).map(
        ([way]) => way,
      ),
    );
    return shown.size === 1 ? [...shown][0] : undefined;
  }

  #ways(field: Field): [Way, Sighting][] {
    return [...(this.#byField.get(field) ?? [])].filter(
      (entry): entry is [Way, Sighting] => entry[0] !== "either",
    );
  }
}

const MOST_ROWS_NAMED = 10;

/** Several columns may each hold some of a list's items. */
function holdsList({ storage, file, metadata }: Field): boolean {
  return storage.kind === "list" || (file !== undefined && metadata.multiple === true);
}

function ambiguity({ heading, row, text }: Sighting): Text {
  return msg`The column ${quote(heading)} can be read in more than one way, as with ${quote(text)} in row ${row}.`;
}

function askForMark(doubt: Sighting): Error {
  return unreadable(
    msg`${ambiguity(doubt)} Say what stands before the decimals with --decimal point or --decimal comma.`,
    "decimal",
  );
}

/** A look at the whole file before anything is written, since its last row may decide how the first is read. */
export class Survey {
  readonly #source: ImportFile;
  readonly #columns: Columns;
  readonly #options: ImportOptions;
  readonly #limits: Limits;
  readonly #marks = new Evidence<DecimalMark>();
  readonly #orders = new Evidence<DateOrder>();
  readonly #shortYears = new Set<Field>();
  readonly #currencies = new Evidence<string>();
  /** The positions of the columns that have values and no heading. */
  readonly #unnamed = new Set<number>();
  readonly #totals = { count: 0, rows: [] as number[] };
  #checked: readonly Placed[] = [];
  #last: Entry | undefined;

  constructor(source: ImportFile, columns: Columns, options: ImportOptions, limits: Limits) {
    this.#source = source;
    this.#columns = columns;
    this.#options = options;
    this.#limits = limits;
    this.#checkTwins(columns.of(source.headings ?? []));
  }

  get isExport(): boolean {
    return EXPORT_MARKS.every((name) => this.#columns.found.has(name));
  }

  get notes(): Text[] {
    const { count, rows } = this.#totals;
    const named = rows.join(", ") + (count > rows.length ? ", …" : "");
    return count > 0
      ? [
          msg`These rows seem to hold totals, and were read as records: ${named}. If they are none, remove them.`,
        ]
      : [];
  }

  look(entry: Entry): void {
    const { row, headings, cells, fault } = entry;
    this.#last = entry;
    if (fault) return;
    const columns = this.#columns.of(headings);
    this.#checkTwins(columns);
    if (this.#mayHaveTotals && totalsIn(entry) && this.#totals.count++ < MOST_ROWS_NAMED)
      this.#totals.rows.push(row);
    for (const [at, column] of columns.entries()) {
      const cell = cells[at];
      if (column.kind === "unnamed" && String(cell ?? "").trim() !== "") this.#unnamed.add(at);
      if (column.kind !== "field" || typeof cell !== "string") continue;
      if (this.#options.nullWords?.includes(cell.trim())) continue;
      const { field, heading } = column;
      const { kind } = field.storage;
      const sighting = { heading, row, text: cell.trim() };
      if (kind === "json" || kind === "list") this.#checkSize(cell, kind, sighting);
      if (kind === "integer" || kind === "float" || kind === "decimal") {
        this.#marks.add(field, markIn(sighting.text, field), sighting);
        this.#currencies.add(field, currencySignIn(sighting.text), sighting);
      }
      if (kind !== "date" && kind !== "datetime") continue;
      const order = orderIn(sighting.text);
      this.#orders.add(field, order, sighting);
      if (order === "either" && !/\d{4}/.test(sighting.text)) this.#shortYears.add(field);
    }
  }

  /** Throws if a column has no field, or the file ends in a spreadsheet's row of totals. */
  finish(): void {
    this.#columns.requireMapped();
    refuseStrays(this.#columns, this.#unnamed);
    if (this.#mayHaveTotals && this.#last && totalsIn(this.#last) === "likely")
      throw unreadable(
        msg`Row ${this.#last.row} seems to hold totals. Remove it or, if it is a record, move it up.`,
      );
  }

  /** Throws if the file does not decide it. */
  spellingOf(field: Field): Spelling {
    // A column in two currencies is written in two ways, too.
    this.#currencies.way(field);
    return {
      isCsv: this.#source.format === "csv",
      isSheet: this.#source.isSheet,
      isExport: this.isExport,
      decimal: this.#options.decimal ?? this.#decimalMark(field),
      dateOrder: this.#options.dateOrder ?? this.#dateOrder(field),
      translators: this.#columns.translators,
      nullWords: this.#options.nullWords,
    };
  }

  get #mayHaveTotals(): boolean {
    return this.#source.format === "csv" && !this.isExport;
  }

  #decimalMark(field: Field): DecimalMark {
    const [way, doubt] = [this.#marks.way(field), this.#marks.doubt(field)];
    if (way || !doubt) return way ?? "point";
    const hasPoint = doubt.text.includes(".");
    // Where the decimal mark is a comma, the delimiter is not.
    const { format, delimiter, headings = [] } = this.#source;
    if (field.storage.kind === "integer" && !/[.,]000/.test(doubt.text)) {
      // A whole number has no decimals, but the mark that such a file uses for them may be a slip.
      if (hasPoint !== (delimiter === ";")) throw askForMark(doubt);
      return hasPoint ? "comma" : "point";
    }
    const isPlain = format === "json" || (delimiter === "," && headings.length > 1);
    const isMoney = (field.storage.scale ?? 3) < 3 || currencySignIn(doubt.text) !== undefined;
    // In money, three digits after the mark speak for thousands.
    if (isPlain && (field.storage.kind === "integer" || hasPoint !== isMoney)) return "point";
    throw askForMark(doubt);
  }

  #dateOrder(field: Field): DateOrder | undefined {
    const doubt = this.#orders.doubt(field);
    const way = this.#shortYears.has(field) ? undefined : this.#orders.way(field);
    if (way || !doubt) return way;
    throw unreadable(
      msg`${ambiguity(doubt)} Say the order of day, month and year with --date-order dmy, mdy or ymd.`,
      "date_order",
    );
  }

  #checkSize(cell: string, kind: "json" | "list", { row, heading }: Sighting): void {
    // A list's items may have other signs between them, which count as JSON's commas do.
    const text =
      kind === "list" ? cell.split(/[;|\n，、]/, this.#limits.body_values + 1).join() : cell;
    checkJsonSize(text, placeOf({ row, column: heading }), this.#limits);
  }

  #checkTwins(columns: readonly Placed[]): void {
    if (columns === this.#checked) return;
    const taken = new Map<Field, { heading: string; by?: Field }>();
    for (const column of columns) {
      if (column.kind !== "field") continue;
      const { field, heading, by } = column;
      const twin = taken.get(field);
      if (twin && !(holdsList(field) && twin.by === by))
        throw unreadable(
          msg`The columns ${quote(twin.heading)} and ${quote(heading)} are both for ${quote(field.name)}. Keep one.`,
        );
      taken.set(field, column);
    }
    this.#checked = columns;
  }
}
