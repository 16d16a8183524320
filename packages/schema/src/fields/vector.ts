import { msg } from "@plinth/types";
import { wholeNumber } from "../shapes/shape.ts";
import { type FieldType, Refusal, wrongType } from "./field-type.ts";

/** Models and pgvector work in 32-bit floats, so a larger number could not be compared. */
export function parseVector(value: unknown): number[] | Refusal {
  if (!Array.isArray(value)) return wrongType(msg`a list of numbers`, value);
  const numbers = Array.from(value);
  if (
    !numbers.every((number) => typeof number === "number" && Number.isFinite(Math.fround(number)))
  )
    return new Refusal("type", msg`must hold only numbers between -3.4e38 and 3.4e38`);
  return numbers.map((number: number) => number + 0);
}

export const vectorType: FieldType<{ dimension: number }> = {
  names: ["vector"],
  keys: { dimension: wholeNumber(1) },
  build: ({ dimension }) => ({
    storage: { kind: "json" },
    schema: {
      type: "array",
      items: { type: "number" },
      ...(dimension && { minItems: dimension, maxItems: dimension }),
    },
    parse(value) {
      const numbers = parseVector(value);
      if (numbers instanceof Refusal || numbers.length === (dimension ?? numbers.length))
        return numbers;
      return new Refusal(
        "dimension",
        msg`must have ${dimension ?? 0} numbers, not ${numbers.length}`,
      );
    },
  }),
};
