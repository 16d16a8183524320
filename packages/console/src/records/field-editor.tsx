import type { Json } from "@plinth/types";
import type { ReactNode } from "react";
import { Control } from "../controls/control.tsx";
import type { ControlProps } from "../controls/control-props.ts";
import { UnfinishedError } from "../controls/drafts.ts";
import { t } from "../i18n/t.ts";
import { isLongText } from "../metadata/fields.ts";
import type { FieldInfo } from "../metadata/objects.ts";
import { fieldErrorsIn, Labelled } from "../ui/form.tsx";
import { Value } from "../values/value.tsx";

function isWide(field: FieldInfo): boolean {
  return isLongText(field) || ["json", "grid", "vector"].includes(field.type);
}

export function errorsByField(error: Error | null): Map<string, string> {
  return error instanceof UnfinishedError ? error.fields : fieldErrorsIn(error);
}

export function FieldEditor({
  error,
  ...control
}: Omit<ControlProps, "wiring"> & { error?: string }): ReactNode {
  const { field } = control;
  const hint =
    field.help_text ??
    field.description ??
    (field.type === "password" ? t("It is never shown. Type to replace it.") : undefined);
  return (
    <Labelled
      label={field.label}
      hint={hint}
      error={error}
      isRequired={field.required}
      isWide={isWide(field)}
    >
      {(wiring) => <Control {...control} wiring={wiring} />}
    </Labelled>
  );
}

export function FieldReader({
  field,
  value,
}: {
  field: FieldInfo;
  value: Json | undefined;
}): ReactNode {
  return (
    <dl className={`field ${isWide(field) ? "wide" : ""}`}>
      <dt>{field.label}</dt>
      <dd>
        <Value field={field} value={value} />
      </dd>
    </dl>
  );
}
