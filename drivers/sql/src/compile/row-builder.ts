import type { Column, Values } from "@plinth/types";
import type { RawRow } from "../database.ts";
import type { Dialect } from "../dialect.ts";

/**
 * Makes the function that turns a raw row into a record. It is generated as one object literal,
 * so that all rows share a hidden class and are quick to build and to serialise. The names are
 * the only outside text in it, and they go in as JSON strings.
 */
export function rowBuilder(columns: readonly Column[], dialect: Dialect): (raw: RawRow) => Values {
  const decoders = columns.map(({ kind }) => dialect.kinds[kind].decode);
  const properties = columns.map(({ name }, at) => {
    const value = decoders[at]
      ? `raw[${at}] === null ? null : decoders[${at}](raw[${at}])`
      : `raw[${at}]`;
    return `${JSON.stringify(name)}: ${value}`;
  });
  return new Function("decoders", `return (raw) => ({ ${properties.join(", ")} });`)(decoders);
}
