import { render } from "@plinth/types";
import { described, schemaOf } from "../shapes/described.ts";
import { type Shape, text } from "../shapes/shape.ts";
import { findZone, mendZone, type TimeZone } from "./zone.ts";

export const timeZone: Shape<TimeZone> = described(
  () => schemaOf(text),
  (node, reading) => {
    const name = text(node, reading);
    if (name === undefined) return undefined;
    const unknown = `there is no time zone \`${name}\`.`;
    return (
      findZone(name) ?? reading.report.error(node.place, `${unknown} ${render(mendZone(name))}`)
    );
  },
);
