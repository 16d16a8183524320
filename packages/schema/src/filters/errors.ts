import { InvalidRequestError, type Message, msg, quote, shorten } from "@plinth/types";
import { describeValue } from "../fields/field-type.ts";

/** A request that is wrong at `parameter`. */
export function invalid(parameter: string, message: Message): InvalidRequestError {
  return new InvalidRequestError({ message, details: { parameter: shorten(parameter) } });
}

export function wrongParameter(
  parameter: string,
  expected: Message,
  value: unknown,
): InvalidRequestError {
  return invalid(
    parameter,
    msg`${quote(parameter)} must be ${expected}, not ${describeValue(value)}.`,
  );
}
