/** SQL text. A connection prepares it once for as long as this object lives. */
export interface Statement {
  readonly sql: string;
  /** It runs once, so preparing it would only fill the cache. */
  readonly once?: boolean;
}
