import { type FormEvent, type ReactNode, useRef, useState } from "react";
import { t } from "../i18n/t.ts";
import { isLongText, isNumber, typeOf } from "../metadata/fields.ts";
import { Button } from "../ui/button.tsx";
import { RichText } from "../values/rich-text.tsx";
import { type ControlProps, type Draft, Unfinished } from "./control-props.ts";
import { spellingFor } from "./spellings.ts";

const INPUT_TYPES: Readonly<Record<string, string>> = {
  email: "email",
  url: "url",
  phone: "tel",
  password: "password",
  date: "date",
  time: "time",
  datetime: "datetime-local",
};
const CODE_TYPES = ["code", "html", "json", "grid", "vector", "file", "image"];

/** For every value that is typed. The box keeps the typist's own spelling for as long as it means the form's value. */
export function TextControl({ field, wiring, value, onChange }: ControlProps): ReactNode {
  const [typed, setTyped] = useState<{ text: string; value: Draft }>();
  const [isPreviewed, setPreviewed] = useState(false);
  const [spelling, type] = [spellingFor(field), typeOf(field)];
  const written =
    value instanceof Unfinished ? value.text : value === null ? "" : spelling.write(value);
  const text =
    typed && JSON.stringify(typed.value) === JSON.stringify(value) ? typed.text : written;

  function change({ currentTarget: box }: FormEvent<HTMLInputElement | HTMLTextAreaElement>): void {
    // A date that is half filled in reads as empty, which must not clear the field.
    const read = box.validity.badInput
      ? new Unfinished("", t("Fill in the whole date or time."))
      : box.value === ""
        ? null
        : spelling.read(box.value);
    setTyped({ text: box.value, value: read });
    onChange(read);
  }

  /** The browser reports no change while a date is only partly filled in. */
  function checkWhole(event: FormEvent<HTMLInputElement>): void {
    if (event.currentTarget.validity.badInput || (value instanceof Unfinished && text === ""))
      change(event);
  }

  // A box of one line would drop the line breaks of a stored text.
  const hasHadLines = useRef(false);
  hasHadLines.current ||= text.includes("\n");
  const isCode = CODE_TYPES.includes(type);
  if (isCode || isLongText(field) || hasHadLines.current) {
    return (
      <>
        <textarea
          {...wiring}
          className={isCode ? "mono" : undefined}
          rows={field.rows ?? (type === "vector" ? 2 : 4)}
          spellCheck={!isCode}
          value={text}
          onChange={change}
        />
        {(type === "markdown" || type === "html") && text !== "" && (
          <div>
            <Button
              tone="quiet"
              aria-expanded={isPreviewed}
              onClick={() => setPreviewed(!isPreviewed)}
            >
              {t("Preview")}
            </Button>
            {isPreviewed && <RichText text={text} isMarkdown={type === "markdown"} />}
          </div>
        )}
      </>
    );
  }
  const unit = type === "percent" ? "%" : field.currency_code;
  return (
    <div className="with-unit">
      <input
        {...wiring}
        type={INPUT_TYPES[type] ?? "text"}
        inputMode={isNumber(field) ? "decimal" : undefined}
        step={type === "time" || type === "datetime" ? 1 : undefined}
        autoComplete={type === "password" ? "new-password" : "off"}
        placeholder={type === "location" ? "48.14, 11.58" : undefined}
        value={text}
        onChange={change}
        onBlur={checkWhole}
        onKeyDown={(event) => event.key === "Enter" && checkWhole(event)}
      />
      {unit && <span className="muted">{unit}</span>}
    </div>
  );
}
