import type { ImportOptions } from "@plinth/core/transfer";
import { type Json, SetupError, shorten, type Values } from "@plinth/types";
import { nameFrom } from "../names.ts";
import type { Declared, Table } from "../sources/table.ts";
import { guessesForDeclared } from "./for-databases.ts";
import { guessesForJson, guessesForText, textGuesses } from "./for-files.ts";
import { anyText, type Guess } from "./guess.ts";

const FEWEST_BEFORE_STRAY = 3;

/** What programs write for no value. Among text they are text. */
export function isNullWord(cell: Json): boolean {
  return (
    typeof cell === "string" &&
    cell.length <= 6 &&
    /^\s*(null|NULL|N\/?A|#N\/A|n\/a|NaN|\\N)\s*$/.test(cell)
  );
}

/** How a column is stored. */
export interface Reading {
  readonly definition: Values;
  readonly remarks: readonly string[];
  read(cell: Json): Json;
}

/** Looks at every cell of a column, and keeps the guesses that lose nothing of any. */
export class Column {
  readonly heading: string;
  readonly declared: Declared | undefined;
  /** How many of its cells are set, and how many of those are blank text or an empty list. */
  filled = 0;
  blank = 0;
  /** Whether every value is a small whole number, and so could be among any other table's keys by chance. */
  hasOnlyCounts = true;
  readonly #table: Table;
  /** Those that take a word such as `NULL` for an unset value, and those that do not. */
  #typed: Guess[];
  #literal: Guess[];
  #nullWords = 0;
  #nullWord: string | undefined;
  /** The first cell that had no type, after several that had one. */
  #stray: string | undefined;
  /** For each flag, a cell that it would change the value of. */
  readonly #doubts = new Map<string, string>();

  constructor(table: Table, heading: string, options: ImportOptions) {
    const name = nameFrom(heading);
    this.#table = table;
    this.heading = heading;
    this.declared = table.schema?.columns.get(heading);
    if (this.declared) [this.#typed, this.#literal] = [[], guessesForDeclared(this.declared)];
    else if (table.isJson) [this.#typed, this.#literal] = [[], guessesForJson(name)];
    else [this.#typed, this.#literal] = [guessesForText(name, options), textGuesses()];
  }

  look(cell: Json): void {
    if (cell === null) return;
    this.filled++;
    if (typeof cell === "string" && (cell.trim() === "" || cell === "[]")) this.blank++;
    this.#literal = this.#literal.filter((guess) => guess.read(cell) !== undefined);
    if (!this.declared && !this.#table.isJson && isNullWord(cell)) {
      this.#nullWord ??= String(cell).trim();
      return void this.#nullWords++;
    }
    this.hasOnlyCounts &&= /^\d{1,9}$/.test(String(cell));
    if (this.#typed.length > 0) this.#lookTyped(cell);
  }

  #lookTyped(cell: Json): void {
    const values = this.#typed.map((guess) => guess.read(cell));
    for (const [at, { spelling }] of this.#typed.entries()) {
      const rival = this.#typed[at + 1];
      const isRival =
        rival?.spelling?.flag === spelling?.flag && rival?.spelling?.way !== spelling?.way;
      const differs =
        values[at] !== values[at + 1] && values[at] !== undefined && values[at + 1] !== undefined;
      const isOneKind =
        typeof values[at] === "number" ||
        String(values[at]).length === String(values[at + 1]).length;
      if (spelling && isRival && differs && isOneKind && !this.#doubts.has(spelling.flag))
        this.#doubts.set(spelling.flag, structuredClone(String(cell)));
    }
    if (!values.includes(undefined)) return;
    const left = this.#typed.filter((_, at) => values[at] !== undefined);
    const hadType =
      this.filled - this.#nullWords > FEWEST_BEFORE_STRAY &&
      this.#typed.some((guess) => guess.define());
    if (left.length === 0 && hadType) this.#stray = structuredClone(shorten(String(cell)));
    this.#typed = left;
  }

  get #candidates(): Guess[] {
    const typed = this.filled > this.#nullWords ? this.#typed : [];
    return [...typed, ...this.#literal].filter((guess) => guess.define());
  }

  /** The ways of spelling that its narrowest guess may have. */
  get spellings(): NonNullable<Guess["spelling"]>[] {
    const flag = this.#candidates[0]?.spelling?.flag;
    const all = this.#candidates.flatMap(({ spelling }) =>
      spelling && spelling.flag === flag ? spelling : [],
    );
    return all.filter(({ way }, at) => all.findIndex((each) => each.way === way) === at);
  }

  /** Where its own cells leave a doubt, the file's other columns decide. */
  #choose(siblings: readonly Column[]): Guess {
    const [narrowest = anyText()] = this.filled > 0 || this.declared ? this.#candidates : [];
    const flag = narrowest.spelling?.flag;
    const doubt = flag && this.spellings.length > 1 ? this.#doubts.get(flag) : undefined;
    if (doubt === undefined) return narrowest;

    const settled = siblings.flatMap(({ spellings }) =>
      spellings.length === 1 && spellings[0]?.flag === flag ? spellings : [],
    );
    const ways = new Set(settled.map(({ way }) => way));
    if (ways.size === 0 && flag === "--decimal" && this.#table.hasDecimalPoint) ways.add("point");
    const chosen =
      ways.size === 1 && this.#candidates.find(({ spelling }) => ways.has(spelling?.way ?? ""));
    if (chosen) return chosen;
    const choices = this.spellings.map(({ way }) => `${flag} ${way}`).join(" or ");
    throw new SetupError(
      `${this.#table.origin}: the column \`${shorten(this.heading)}\` can be read in more than one way, as with \`${doubt}\`. Choose with ${choices}.`,
    );
  }

  /** Throws if the file does not settle how it is spelled. */
  reading(siblings: readonly Column[]): Reading {
    const guess = this.#choose(siblings);
    const dropsNullWords = this.#typed.includes(guess);
    const cells = `${this.#nullWords} ${this.#nullWords === 1 ? "cell" : "cells"} such as ${this.#nullWord}`;
    const word = /^[\w/]+$/.test(this.#nullWord ?? "") ? this.#nullWord : `"${this.#nullWord}"`;
    const ofStray =
      this.#stray === undefined
        ? []
        : `is text, since \`${this.#stray}\` is not of the type of the values above it`;
    const ofNullWords = dropsNullWords
      ? `has ${cells}, taken as unset`
      : `has ${cells}, kept as text; --null ${word} would make them unset`;
    return {
      definition: guess.define() as Values,
      remarks: [guess.remark?.() ?? [], ofStray, this.#nullWords > 0 ? ofNullWords : []].flat(),
      read(cell) {
        if (cell === null || (dropsNullWords && isNullWord(cell))) return null;
        const value = guess.read(cell);
        if (value === undefined)
          throw new SetupError("The data has changed while it was read. Try again.");
        return value;
      },
    };
  }

  get hasNoGaps(): boolean {
    return this.#nullWords === 0 && this.blank === 0;
  }
}
