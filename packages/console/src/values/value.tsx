import type { FileValue, Json } from "@plinth/types";
import type { ReactNode } from "react";
import { formatDay, formatInstant, formatNumber } from "../i18n/format.ts";
import { t } from "../i18n/t.ts";
import { isLookup, optionLabel, typeOf } from "../metadata/fields.ts";
import type { FieldInfo } from "../metadata/objects.ts";
import { Badge } from "../ui/states.tsx";
import { FileChip } from "./file-chip.tsx";
import { LookupName } from "./lookup-name.tsx";
import { RichText } from "./rich-text.tsx";

interface ValueProps {
  readonly field: FieldInfo;
  readonly value: Json | undefined;
  /** For a table's cell. */
  readonly isBrief?: boolean;
}

const BRIEF_CHARACTERS = 200;

function Text({
  field,
  value: text,
  isBrief,
}: Omit<ValueProps, "value"> & { value: string }): ReactNode {
  const type = typeOf(field);
  if (field.options) return <Badge>{optionLabel(field, text)}</Badge>;
  if (isLookup(field)) return <LookupName object={field.reference_to ?? ""} id={text} />;
  if (field.system && field.name.endsWith("_by"))
    return <LookupName object="system_users" id={text} />;
  // A value in the history may be from before the field had this type.
  if (type === "date" && !Number.isNaN(Date.parse(text))) return formatDay(text);
  if (type === "datetime" && !Number.isNaN(Date.parse(text))) return formatInstant(text);
  if (type === "url" && /^https?:\/\//i.test(text))
    return (
      <a href={text} target="_blank" rel="noreferrer">
        {text}
      </a>
    );
  if (isBrief) return text.slice(0, BRIEF_CHARACTERS);
  return type === "markdown" || type === "html" ? (
    <RichText text={text} isMarkdown={type === "markdown"} />
  ) : (
    <span className="lines">{text}</span>
  );
}

/** A stored value, for reading. */
export function Value({ field, value = null, isBrief }: ValueProps): ReactNode {
  if (value === null || (field.multiple && Array.isArray(value) && value.length === 0))
    return <span className="muted">–</span>;
  if (typeof value === "string") return <Text field={field} value={value} isBrief={isBrief} />;
  if (typeof value === "number") return formatNumber(value, field);
  if (typeof value === "boolean") return value ? t("Yes") : t("No");

  if (!Array.isArray(value)) {
    if (field.type === "file" || field.type === "image")
      return <FileChip file={value as FileValue} />;
    if (field.type === "location") return `${value.lat}, ${value.lng}`;
  } else if (field.type === "vector") {
    return <span className="muted">{t("{0} numbers", value.length)}</span>;
  } else if (field.multiple) {
    return (
      <span className="items">
        {value.map((item) => (
          <Value key={JSON.stringify(item)} field={field} value={item} isBrief />
        ))}
      </span>
    );
  }
  return (
    <code className="lines">
      {isBrief ? JSON.stringify(value).slice(0, BRIEF_CHARACTERS) : JSON.stringify(value, null, 2)}
    </code>
  );
}
