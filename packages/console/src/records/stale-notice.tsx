import type { Row } from "@plinth/types";
import type { ReactNode } from "react";
import { t } from "../i18n/t.ts";
import { valueIn } from "../metadata/fields.ts";
import { Button } from "../ui/button.tsx";
import { FieldReader } from "./field-editor.tsx";
import type { ObjectProps } from "./with-object.tsx";

interface StaleNoticeProps extends ObjectProps {
  /** The record when the edit began. */
  readonly base: Row;
  readonly record: Row;
  onRebase(): void;
}

/** Shows the other person's changes in full, since going on may overwrite them. */
export function StaleNotice({ object, base, record, onRebase }: StaleNoticeProps): ReactNode {
  const changed = Object.values(object.fields).filter(
    ({ name, system }) =>
      !system && JSON.stringify(valueIn(base, name)) !== JSON.stringify(valueIn(record, name)),
  );
  return (
    <div className="notice warning" role="alert">
      <p>{t("Somebody has changed this record since you began, so your changes are not saved.")}</p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it */}
      <section className="their-changes stack" aria-label={t("Their changes")} tabIndex={0}>
        {changed.map((field) => (
          <FieldReader key={field.name} field={field} value={valueIn(record, field.name)} />
        ))}
      </section>
      <Button onClick={onRebase}>{t("Keep my changes on top of theirs")}</Button>
    </div>
  );
}
