import { block } from "../shapes/block.ts";
import { described, schemaOf } from "../shapes/described.ts";
import { lenient, mapOf, oneOf, type Shape, wholeNumber } from "../shapes/shape.ts";

/** A size in which an image field's pictures can be fetched. With one side only, the other follows from the picture. */
export type Thumbnail = {
  readonly width?: number;
  readonly height?: number;
  readonly fit: "cover" | "contain" | "inside" | "fill";
};

const LONGEST_SIDE = 4_096;

const side = wholeNumber(1, LONGEST_SIDE);
const size = block({ width: side, height: side, fit: oneOf("cover", "contain", "inside", "fill") });
const sizes = mapOf(size);

export const thumbnails: Shape<Map<string, Thumbnail>> = lenient(
  described(
    () => schemaOf(sizes),
    (node, reading) => {
      const read = new Map<string, Thumbnail>();
      for (const [name, { value, place }] of sizes(node, reading) ?? []) {
        const { width, height, fit = "cover" } = value;
        if (!value.has("width") && !value.has("height"))
          reading.report.error(place, `\`${name}\` needs a \`width\`, a \`height\` or both`);
        read.set(name, { width, height, fit });
      }
      return read;
    },
  ),
);
