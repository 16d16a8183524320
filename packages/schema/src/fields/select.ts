import { type Json, msg } from "@plinth/types";
import { type Block, block, pick } from "../shapes/block.ts";
import { described, either } from "../shapes/described.ts";
import { flag, listOf, mismatch, prose, type Shape, text } from "../shapes/shape.ts";
import { child } from "../source/node.ts";
import { warnOfCurlyQuotes } from "../source/slips.ts";
import {
  type Codec,
  type FieldContext,
  type FieldType,
  listCodec,
  Refusal,
  wrongType,
} from "./field-type.ts";

export type Option = { value: string; label: string; [hint: string]: Json };

export interface SelectSettings {
  options: Option[];
  multiple: boolean;
}

const MOST_LISTED = 20;

const optionBlock = block({ value: text, label: prose, color: text, icon: text });

const option: Shape<Option> = described(
  () => either(text, optionBlock),
  (node, reading) => {
    warnOfCurlyQuotes(child(node, "value") ?? node, reading.report);
    if (node.kind !== "map") {
      const value = node.kind === "scalar" && node.text !== "" ? node.text : undefined;
      return value === undefined
        ? mismatch(node, reading, "a list of words or of {value, label}")
        : { value, label: value };
    }
    const given = optionBlock(node, reading);
    if (given?.value === undefined)
      return reading.report.error(node.place, "an option needs a `value`");
    const hints = pick(given, ["description", "color", "icon", "ai_context"]);
    return { value: given.value, label: given.label ?? given.value, ...hints };
  },
);

function selectCodec(
  settings: Block<SelectSettings>,
  { report }: FieldContext,
  multiple: boolean,
): Codec | undefined {
  const values = (settings.options ?? []).map(({ value }) => value);
  const place = settings.placeOf("options");
  if (values.length === 0) {
    const isReported = settings.has("options") && !settings.options;
    return isReported
      ? undefined
      : report.error(place, "a select needs `options`, as in `options: [open, closed]`");
  }
  const repeated = values.find((value, at) => values.indexOf(value) !== at);
  if (repeated !== undefined)
    report.error(place, `the option \`${repeated}\` is listed twice; remove one`);

  const allowed = new Set(values);
  const listed =
    values.slice(0, MOST_LISTED).join(", ") + (values.length > MOST_LISTED ? ", …" : "");
  const one: Codec = {
    storage: { kind: "text" },
    schema: { type: "string", enum: values },
    settings: { multiple },
    parse(value) {
      if (typeof value !== "string") return wrongType(msg`text`, value);
      return allowed.has(value) ? value : new Refusal("options", msg`must be one of: ${listed}`);
    },
  };
  return multiple ? listCodec(one) : one;
}

export const selectType: FieldType<SelectSettings> = {
  names: ["select"],
  keys: { options: listOf(option), multiple: flag },
  build: (settings, context) => selectCodec(settings, context, settings.multiple ?? false),
};

export const multiselectType: FieldType<SelectSettings> = {
  names: ["multiselect"],
  keys: selectType.keys,
  build(settings, context) {
    if (settings.multiple === false) {
      context.report.error(
        settings.placeOf("multiple"),
        "a multiselect always holds a list; use `type: select`",
      );
    }
    return selectCodec(settings, context, true);
  },
};
