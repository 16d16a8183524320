import { ApiError } from "@plinth/client";
import { useMutation } from "@tanstack/react-query";
import { createContext, type InputHTMLAttributes, type ReactNode, useContext, useId } from "react";
import { Button } from "./button.tsx";
import { Failure, Message } from "./states.tsx";

/** What ties a control to its label, hint and error. */
export interface Wiring {
  readonly id: string;
  readonly "aria-invalid": boolean;
  readonly "aria-required": boolean;
  readonly "aria-describedby": string | undefined;
}

interface LabelledProps {
  readonly label: string;
  readonly hint?: string;
  readonly error?: string;
  readonly isRequired?: boolean;
  readonly isWide?: boolean;
  children(wiring: Wiring): ReactNode;
}

export function Labelled({
  label,
  hint,
  error,
  isRequired = false,
  isWide,
  children,
}: LabelledProps): ReactNode {
  const id = useId();
  const note = error ?? hint;
  return (
    <div className={`field ${isWide ? "wide" : ""}`}>
      <label id={`${id}-label`} htmlFor={id} className={isRequired ? "required" : undefined}>
        {label}
      </label>
      {children({
        id,
        "aria-invalid": error !== undefined,
        "aria-required": isRequired,
        "aria-describedby": note && `${id}-note`,
      })}
      {note && (
        <p id={`${id}-note`} className={error ? "field-error" : "hint"}>
          <Message text={note} />
        </p>
      )}
    </div>
  );
}

/** The server's message for each field that it has refused. */
export function fieldErrorsIn(error: Error | null): Map<string, string> {
  const { fields, field } = error instanceof ApiError ? error.details : {};
  const named = Array.isArray(fields) ? fields : field ? [field] : undefined;
  return new Map(
    named
      ? named.map((name) => [String(name), error?.message ?? ""])
      : Object.entries(Object(fields)),
  );
}

const FieldErrors = createContext(new Map<string, string>());

interface InputProps extends InputHTMLAttributes<HTMLInputElement> {
  readonly name: string;
  readonly label: string;
  readonly hint?: string;
}

export function Input({ label, hint, ...input }: InputProps): ReactNode {
  return (
    <Labelled
      label={label}
      hint={hint}
      error={useContext(FieldErrors).get(input.name)}
      isRequired={input.required}
    >
      {(wiring) => <input {...wiring} {...input} />}
    </Labelled>
  );
}

/** What has been typed into the input of this name. */
export type Typed = (name: string) => string;

export interface FormProps {
  readonly submit: string;
  readonly isDangerous?: boolean;
  /** Stands beside the submit button. */
  readonly beside?: ReactNode;
  readonly children?: ReactNode;
  onSubmit(typed: Typed, form: HTMLFormElement): Promise<unknown>;
}

/** A small form. If it is refused, what was typed stays, and each error stands beside its input. */
export function Form({ submit, isDangerous, beside, children, onSubmit }: FormProps): ReactNode {
  const sending = useMutation({
    mutationFn: (form: HTMLFormElement) =>
      onSubmit((name) => String(new FormData(form).get(name) ?? ""), form),
    gcTime: 0,
  });
  const errors = fieldErrorsIn(sending.error);
  const isPlaced =
    errors.size > 0 &&
    [...errors.keys()].every((name) => sending.variables?.elements.namedItem(name));
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        if (!sending.isPending) sending.mutate(event.currentTarget);
      }}
    >
      <FieldErrors.Provider value={errors}>{children}</FieldErrors.Provider>
      <Failure error={isPlaced ? null : sending.error} />
      <div className="row form-actions">
        {beside}
        <Button type="submit" tone={isDangerous ? "danger" : "primary"} isBusy={sending.isPending}>
          {submit}
        </Button>
      </div>
    </form>
  );
}

/** Those of the values whose inputs were changed, so that a save does not undo what was changed elsewhere. */
export function changedIn<Values extends object>(
  form: HTMLFormElement,
  values: Values,
): Partial<Values> {
  function isChanged(name: string): boolean {
    const input = form.elements.namedItem(name);
    if (input instanceof HTMLSelectElement) return !input.selectedOptions[0]?.defaultSelected;
    return input instanceof HTMLInputElement && input.value !== input.defaultValue;
  }
  return Object.fromEntries(
    Object.entries(values).filter(([name]) => isChanged(name)),
  ) as Partial<Values>;
}

export function listIn(text: string): string[] {
  return text.split(/[\s,，]+/).filter(Boolean);
}
