import type { Json } from "@plinth/types";
import { ListFilter, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Control } from "../controls/control.tsx";
import { type Draft, Unfinished } from "../controls/control-props.ts";
import { t } from "../i18n/t.ts";
import { isFilterable, isLookup, isNumber, typeOf, valueIn } from "../metadata/fields.ts";
import type { FieldInfo, ObjectInfo } from "../metadata/objects.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Form, Labelled } from "../ui/form.tsx";
import { Value } from "../values/value.tsx";

/** A condition as the API takes it. */
export type Term = [field: string, operator: string, value: Json];

const OPERATORS: Readonly<Record<string, string>> = {
  contains: t("contains"),
  "=": t("is"),
  "!=": t("is not"),
  ">=": t("is at least"),
  "<=": t("is at most"),
  empty: t("is empty"),
  filled: t("is not empty"),
};

function operatorsFor(field: FieldInfo): string[] {
  const type = typeOf(field);
  if (field.multiple) return ["contains", "empty", "filled"];
  if (field.options || isLookup(field) || type === "boolean") return ["=", "!=", "empty", "filled"];
  return isNumber(field) || /^(date|time)/.test(type)
    ? ["=", ">=", "<=", "!=", "empty", "filled"]
    : ["contains", "=", "!=", "empty", "filled"];
}

/** An address can be typed by hand, so whatever is no term is dropped. */
export function termsIn(text: string | null): Term[] {
  try {
    return JSON.parse(text ?? "[]").filter(
      (term: unknown) => Array.isArray(term) && term.length === 3,
    );
  } catch {
    return [];
  }
}

function TermForm({
  fields,
  onAdd,
  onClose,
}: {
  fields: readonly FieldInfo[];
  onAdd(term: Term): void;
  onClose(): void;
}): ReactNode {
  const [field, setField] = useState(fields[0] as FieldInfo);
  const [chosen, setChosen] = useState("");
  const [value, setValue] = useState<Draft>(null);
  const operators = operatorsFor(field);
  const operator = operators.includes(chosen) ? chosen : (operators[0] as string);
  const takesValue = operator !== "empty" && operator !== "filled";

  async function add(): Promise<void> {
    const given = value ?? (typeOf(field) === "boolean" ? false : null);
    if (!takesValue) return onAdd([field.name, operator === "empty" ? "=" : "!=", null]);
    if (given === null || given instanceof Unfinished)
      throw new Error(given?.reason ?? t("Enter a value."));
    onAdd([field.name, operator, given]);
  }
  function pick(name: string): void {
    setField(fields.find((each) => each.name === name) ?? field);
    setValue(null);
  }
  return (
    <Form
      submit={t("Apply")}
      beside={<Button onClick={onClose}>{t("Cancel")}</Button>}
      onSubmit={add}
    >
      <Labelled label={t("Field")}>
        {(wiring) => (
          <select {...wiring} value={field.name} onChange={({ target }) => pick(target.value)}>
            {fields.map(({ name, label }) => (
              <option key={name} value={name}>
                {label}
              </option>
            ))}
          </select>
        )}
      </Labelled>
      <Labelled label={t("Condition")}>
        {(wiring) => (
          <select {...wiring} value={operator} onChange={({ target }) => setChosen(target.value)}>
            {operators.map((each) => (
              <option key={each} value={each}>
                {OPERATORS[each]}
              </option>
            ))}
          </select>
        )}
      </Labelled>
      {takesValue && (
        <Labelled label={t("Value")}>
          {(wiring) => (
            <Control
              key={field.name}
              field={{
                ...field,
                multiple: false,
                type: operator === "contains" && !field.multiple ? "text" : field.type,
              }}
              wiring={wiring}
              value={value}
              onChange={setValue}
            />
          )}
        </Labelled>
      )}
    </Form>
  );
}

export function Filters({
  object,
  terms,
  onChange,
}: {
  object: ObjectInfo;
  terms: readonly Term[];
  onChange(terms: Term[]): void;
}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  const fields = Object.values(object.fields)
    .filter(isFilterable)
    .sort((a, b) => Number(a.system ?? 0) - Number(b.system ?? 0));
  return (
    <>
      <Button icon={ListFilter} onClick={() => setOpen(true)}>
        {t("Filter")}
      </Button>
      {terms.map((term) => {
        const [name, operator, value] = term;
        const field = valueIn(object.fields, name) ?? { name, label: String(name), type: "text" };
        return (
          <span key={JSON.stringify(term)} className="chip">
            {field.label}{" "}
            {valueIn(
              OPERATORS,
              value === null ? (operator === "=" ? "empty" : "filled") : operator,
            ) ?? String(operator)}{" "}
            {value !== null && <Value field={field} value={value} isBrief />}
            <Button
              icon={X}
              tone="quiet"
              label={t("Remove")}
              onClick={() => onChange(terms.filter((other) => other !== term))}
            />
          </span>
        );
      })}
      {isOpen && (
        <Dialog title={t("Filter")} onClose={close}>
          <TermForm
            fields={fields}
            onClose={close}
            onAdd={(term) => {
              onChange([
                ...terms.filter((other) => JSON.stringify(other) !== JSON.stringify(term)),
                term,
              ]);
              close();
            }}
          />
        </Dialog>
      )}
    </>
  );
}
