/** SQL text. A connection prepares it once for as long as this object lives. */
export interface Statement {
  readonly sql: string;
  /** It runs once, so preparing it would only fill the cache. */
  readonly once?: boolean;
  /** It only reads, and nothing bounds the number of rows that it looks at. */
  readonly mayRunLong?: boolean;
  /** The same read, made to walk the index that has its order. Which of the two is quicker depends on the values. */
  readonly inIndexOrder?: Statement;
  /** For a read of a plan, the tables that it looks at. */
  readonly reads?: ReadonlySet<string>;
  /** It waits for the locks on its rows. */
  readonly locks?: boolean;
  /** It has one column, which needs no parsing, and is never metered. A connection may then read it in a quicker way. */
  readonly hasOneColumn?: boolean;
}
