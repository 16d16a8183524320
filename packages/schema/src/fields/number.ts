import { type Json, msg, type Storage } from "@plinth/types";
import Big from "big.js";
import type { Report } from "../diagnostics.ts";
import { type Block, type Keys, pick } from "../shapes/block.ts";
import { number, text, wholeNumber } from "../shapes/shape.ts";
import { type Codec, type FieldContext, type FieldType, Refusal, wrongType } from "./field-type.ts";

export interface NumberSettings {
  min: number;
  max: number;
  scale: number;
  precision: number;
  currency_code: string;
}

/** Any decimal of this many digits survives being a JSON number. */
const EXACT_DIGITS = 15;

const KEYS: Keys<NumberSettings> = {
  min: number,
  max: number,
  scale: wholeNumber(0, EXACT_DIGITS),
  precision: wholeNumber(0),
  currency_code: text,
};

type Fit = (value: number) => number | Refusal;

export function parseNumber(value: unknown): number | Refusal {
  if (typeof value !== "number") return wrongType(msg`a number`, value);
  if (!Number.isFinite(value)) return new Refusal("type", msg`must be a finite number`);
  // Adding zero turns -0 into 0, which is all that some stores can hold.
  return value + 0;
}

function tooLarge(): Refusal {
  const most = Number.MAX_SAFE_INTEGER;
  return new Refusal("precision", msg`must be between -${most} and ${most} to be stored exactly`);
}

const fitInteger: Fit = (value) => {
  if (!Number.isInteger(value)) return new Refusal("type", msg`must be a whole number`);
  return Number.isSafeInteger(value) ? value : tooLarge();
};

/** `6.02e23` is kept. A long run of digits is not, since reading the JSON has already rounded it. */
const fitFloat: Fit = (value) => {
  const isExact =
    Math.abs(value) <= Number.MAX_SAFE_INTEGER || Number(value.toPrecision(EXACT_DIGITS)) === value;
  return isExact ? value : tooLarge();
};

function fitDecimal(scale: number, digits: number): Fit {
  const bound = 10 ** (digits - scale);
  const unit = 10 ** scale;
  return (value) => {
    // Most values need no rounding, and up to 15 digits a float can tell that exactly.
    const isRound = Math.abs(value * unit) < 1e15 && Math.round(value * unit) / unit === value;
    const rounded = (isRound ? value : new Big(value).round(scale, Big.roundHalfUp).toNumber()) + 0;
    if (Math.abs(rounded) < bound) return rounded;
    return new Refusal(
      "precision",
      msg`must have at most ${digits} digits, counting its ${scale} decimal places`,
    );
  };
}

function boundedCodec(
  settings: Block<NumberSettings>,
  report: Report,
  storage: Storage,
  fit: Fit,
): Codec {
  const { min = -Infinity, max = Infinity } = settings;
  if (min > max) report.error(settings.placeOf("min"), "`min` is above `max`, so nothing fits");
  const bounds = { minimum: settings.min, maximum: settings.max };
  return {
    storage,
    schema: {
      type: storage.kind === "integer" ? "integer" : "number",
      ...pick(bounds, Object.keys(bounds)),
    },
    settings: pick(storage, ["scale"]),
    parse(given) {
      const parsed = parseNumber(given);
      const value = parsed instanceof Refusal ? parsed : fit(parsed);
      if (value instanceof Refusal) return value;
      if (value < min) return new Refusal("min", msg`must be at least ${min}`);
      if (value > max) return new Refusal("max", msg`must be at most ${max}`);
      return value;
    },
  };
}

function fractionalType(name: string, defaultScale?: number): FieldType<NumberSettings> {
  return {
    names: [name],
    keys: KEYS,
    aliases: { currency: "currency_code" },
    build(settings, { report }) {
      // Alone, `precision` means decimal places. Beside `scale`, it means digits in all, as in SQL.
      const scale = settings.scale ?? settings.precision ?? defaultScale;
      if (scale === undefined) return boundedCodec(settings, report, { kind: "float" }, fitFloat);
      const asked = settings.scale === undefined ? undefined : settings.precision;
      const digits = Math.min(asked ?? EXACT_DIGITS, EXACT_DIGITS);
      if (scale > digits) {
        const message = `${scale} decimal places do not fit in ${digits} digits; set \`scale\` to the places that you need`;
        return report.error(settings.placeOf("precision"), message);
      }
      return boundedCodec(settings, report, { kind: "decimal", scale }, fitDecimal(scale, digits));
    },
  };
}

const integerType: FieldType<NumberSettings> = {
  names: ["integer"],
  keys: KEYS,
  aliases: { currency: "currency_code" },
  build(settings, { report }) {
    for (const key of ["scale", "precision"] as const) {
      if (settings[key])
        report.notApplied(settings.placeOf(key), `\`${key}\``, "an integer has no decimal places");
    }
    return boundedCodec(settings, report, { kind: "integer" }, fitInteger);
  },
};

export const numberTypes: readonly FieldType<NumberSettings>[] = [
  fractionalType("number"),
  integerType,
  fractionalType("currency", 2),
  fractionalType("percent"),
];

/** The keys with which a formula or a summary shapes a number. */
export type PlacesSettings = Pick<NumberSettings, "scale" | "precision" | "currency_code">;

export const PLACES_KEYS: Keys<PlacesSettings> = {
  scale: KEYS.scale,
  precision: KEYS.precision,
  currency_code: text,
};

/** A codec for numbers that are stored in this way, unless the settings ask for other places. */
export function numberCodecFor(
  { kind, scale }: Storage,
  settings: Block<PlacesSettings>,
  context: FieldContext,
): Codec | undefined {
  const isWhole =
    kind === "integer" && settings.scale === undefined && settings.precision === undefined;
  return (isWhole ? integerType : fractionalType("number", scale)).build(settings, context);
}

/** Rounds an exact result once, to what the field holds. */
export function storeDecimal(
  value: Big,
  { storage, parse }: Pick<Codec, "storage" | "parse">,
): Json | Refusal {
  if (storage.kind !== "float")
    return parse(value.round(storage.scale ?? 0, Big.roundHalfUp).toNumber());
  return parse(
    (value.abs().gt(Number.MAX_SAFE_INTEGER) ? value.prec(EXACT_DIGITS) : value).toNumber(),
  );
}
