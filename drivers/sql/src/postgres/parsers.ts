import pg from "pg";
import type { Meter } from "../meter.ts";

const { builtins } = pg.types;
const asText = (text: string): string => text;

/** By default `pg` reads dates in the process's time zone, and large numbers as strings. */
function typeParsers(): pg.TypeOverrides {
  const types = new pg.TypeOverrides();
  types.setTypeParser(builtins.INT8, Number);
  types.setTypeParser(builtins.NUMERIC, Number);
  types.setTypeParser(builtins.DATE, asText);
  types.setTypeParser(builtins.TIMESTAMPTZ, asText);
  return types;
}

export const PARSERS: pg.TypeOverrides = typeParsers();

/** An error of a parser's makes `pg` drop the rest of the rows, and fails the query at its end. */
export function meteredParsers(meter: Meter, onExcess?: () => void): pg.CustomTypesConfig {
  const getTypeParser = (type: number): ((text: string) => unknown) => {
    const parse = PARSERS.getTypeParser(type, "text") as unknown as (text: string) => unknown;
    return (text) => {
      try {
        meter.count(text);
      } catch (error) {
        onExcess?.();
        throw error;
      }
      return parse(text);
    };
  };
  return { getTypeParser } as pg.CustomTypesConfig;
}
