import type { ObjectModel } from "@plinth/schema";
import { isPlainObject, type Json, own, type Values } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { pathOf } from "./table.ts";

/* An upload's `url` is stored without the path of `public_url`, which may change, and gains it when it is shown. */

function prefixed(prefix: string, value: Json): Json {
  if (Array.isArray(value)) return value.map((each) => prefixed(prefix, each));
  const isUpload = isPlainObject(value) && value.url === pathOf(String(value.id));
  return isUpload ? { ...value, url: prefix + value.url } : value;
}

/** The value of a file field, with the `url` at which a caller reaches each upload. */
export function withPublicUrls({ engine }: Session, value: Json): Json {
  const { publicPath } = engine.model.config;
  return publicPath === "" ? value : prefixed(publicPath, value);
}

/** The same for each file field of these records, in place. */
export function showPublicUrls(
  session: Session,
  object: ObjectModel,
  records: readonly Values[],
): void {
  for (const { name } of object.files)
    for (const record of records) {
      const value = own(record, name);
      if (value) record[name] = withPublicUrls(session, value);
    }
}
