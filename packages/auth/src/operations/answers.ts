import { type Session, schemas } from "@plinth/core";
import { type JsonSchema, type Message, render, type Values } from "@plinth/types";

/* What the account operations take and give. */

export const TEXT: JsonSchema = schemas.TEXT;
export const TEXTS: JsonSchema = schemas.listOf(TEXT);
export const RECORD: JsonSchema = schemas.RECORD;
export const NOTHING: JsonSchema = { type: "null" };
export const NOTICE: JsonSchema = schemas.exactly({ message: TEXT });
export const WITH_USER: JsonSchema = {
  type: "object",
  properties: { user: RECORD },
  required: ["user"],
};
export const PAIR: JsonSchema = schemas.exactly({
  access_token: TEXT,
  refresh_token: TEXT,
  token_type: { const: "bearer" },
  expires_in: schemas.COUNT,
});
export const ITEMS: JsonSchema = schemas.exactly({ items: schemas.listOf(schemas.ANY_OBJECT) });
export const LISTING: JsonSchema = schemas.RECORDS;
export const PAGING: Record<string, JsonSchema> = {
  limit: schemas.COUNT,
  skip: schemas.COUNT,
  cursor: TEXT,
};

export function notice({ translate }: Session, message: Message): Values {
  return { message: render(message, translate) };
}
