import {
  type ErrorBody,
  msg,
  quote,
  render,
  shorten,
  type Text,
  type Translate,
  ValidationError,
  type Values,
} from "@plinth/types";
import { describeProblem, type Problem } from "../../kernel/problems.ts";

export interface RowProblem extends Problem {
  readonly row: number;
  /** The heading, as the file has it. */
  readonly column: string | null;
}

/** What an import did or, in a dry run, would do. */
export type ImportResult = {
  count: number;
  created: number;
  updated: number;
  dry_run: boolean;
  /** What was assumed or passed over. */
  notes: string[];
  _warnings?: Values[];
};

/** The import stops looking once it has found this many. */
export const MOST_PROBLEMS = 1_000;

export function describeRowProblems(
  problems: readonly RowProblem[],
  translate?: Translate,
): Values[] {
  return problems.slice(0, MOST_PROBLEMS).map((problem) => ({
    row: problem.row,
    column: problem.column && shorten(problem.column),
    ...describeProblem(problem, translate),
  }));
}

export function placeOf({ row, column }: Pick<RowProblem, "row" | "column">): Text {
  return column === null ? msg`Row ${row}` : msg`Row ${row}, column ${quote(column)}`;
}

/** All that is wrong with the rows of an import. */
export class InvalidRowsError extends ValidationError {
  override readonly name = "ValidationError";
  readonly problems: readonly RowProblem[];

  constructor(problems: readonly RowProblem[]) {
    const [first] = problems as [RowProblem];
    const count = problems.length < MOST_PROBLEMS ? String(problems.length) : `${MOST_PROBLEMS}+`;
    super({
      message: msg`Nothing was imported. Problems: ${count}. ${placeOf(first)}: ${first.message}`,
      details: { errors: describeRowProblems(problems) },
    });
    this.problems = problems;
  }

  get isCutShort(): boolean {
    return this.problems.length >= MOST_PROBLEMS;
  }

  /** One line for each problem. */
  lines(): string[] {
    return this.problems
      .slice(0, MOST_PROBLEMS)
      .map((problem) => `${render(placeOf(problem))}: ${render(problem.message)}`);
  }

  override toBody(translate?: Translate): ErrorBody {
    return {
      ...super.toBody(translate),
      details: { fields: {}, errors: describeRowProblems(this.problems, translate) },
    };
  }
}
