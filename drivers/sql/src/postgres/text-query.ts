import pg from "pg";

/**
 * A query whose one column is text. `pg` copies each query's settings, and builds a template for its rows from their
 * description. For one small row, those take longer than all the rest, so this does without them.
 */
export class TextQuery extends pg.Query {
  readonly result: Promise<pg.QueryArrayResult>;
  readonly #rows: unknown[][] = [];

  constructor({
    name,
    text,
    values,
    query_timeout,
  }: pg.QueryArrayConfig & { query_timeout?: number }) {
    super(text);
    this.result = new Promise((resolve, reject) => {
      const callback = (error: Error | null, result: pg.QueryArrayResult): void =>
        error ? reject(error) : resolve(Object.assign(result, { rows: this.#rows }));
      Object.assign(this, { name, values, query_timeout, callback });
    });
  }

  handleRowDescription(): void {}

  handleDataRow({ fields }: { fields: unknown[] }): void {
    this.#rows.push(fields);
  }
}
