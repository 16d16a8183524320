import { msg } from "@plinth/types";
import { wholeNumber } from "../shapes/shape.ts";
import { type FieldType, Refusal, wrongType } from "./field-type.ts";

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
      if (!Array.isArray(value)) return wrongType(msg`a list of numbers`, value);
      const numbers = Array.from(value);
      if (!numbers.every(Number.isFinite))
        return new Refusal("type", msg`must hold only finite numbers`);
      if (dimension && numbers.length !== dimension) {
        return new Refusal("dimension", msg`must have ${dimension} numbers, not ${numbers.length}`);
      }
      return numbers.map((number: number) => number + 0);
    },
  }),
};
