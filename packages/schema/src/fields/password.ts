import { msg } from "@plinth/types";
import { type FieldType, Refusal } from "./field-type.ts";
import { TEXT_KEYS, type TextSettings, textCodec } from "./text.ts";

/** bcrypt ignores whatever comes after this many bytes. */
const BCRYPT_BYTES = 72;

export const passwordType: FieldType<TextSettings> = {
  names: ["password"],
  keys: TEXT_KEYS,
  aliases: { regex: "pattern" },
  build(settings, { report }) {
    const text = textCodec(settings, report);
    return {
      storage: text.storage,
      schema: { ...text.schema, writeOnly: true },
      secret: true,
      parse(value) {
        const isTooLong = typeof value === "string" && Buffer.byteLength(value) > BCRYPT_BYTES;
        if (isTooLong)
          return new Refusal("max_length", msg`must be at most ${BCRYPT_BYTES} bytes long`);
        return text.parse(value);
      },
    };
  },
};
