import type { LucideIcon } from "lucide-react";
import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import { t } from "../i18n/t.ts";
import { Button } from "./button.tsx";
import { Form, type FormProps } from "./form.tsx";

interface DialogProps {
  readonly title: string;
  readonly children: ReactNode;
  onClose(): void;
}

/** The browser's own modal dialog, which keeps the focus inside and closes on Escape. */
export function Dialog({ title, children, onClose }: DialogProps): ReactNode {
  const [element, id] = [useRef<HTMLDialogElement>(null), useId()];
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    element.current?.showModal();
    return () => opener?.focus();
  }, [element]);
  return (
    <dialog ref={element} aria-labelledby={id} onClose={onClose}>
      <div className="stack">
        <h2 id={id}>{title}</h2>
        {children}
      </div>
    </dialog>
  );
}

interface FormButtonProps extends Omit<FormProps, "beside"> {
  /** The button's text. */
  readonly text: string;
  readonly title?: string;
  readonly icon?: LucideIcon;
  readonly tone?: "primary" | "quiet";
  readonly disabled?: boolean;
}

/** A button that asks first, or asks for more, in a dialog. */
export function FormButton({
  text,
  title = text,
  icon,
  tone,
  disabled,
  onSubmit,
  ...form
}: FormButtonProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <Button icon={icon} tone={tone} disabled={disabled} onClick={() => setOpen(true)}>
        {text}
      </Button>
      {isOpen && (
        <Dialog title={title} onClose={close}>
          <Form
            {...form}
            beside={<Button onClick={close}>{t("Cancel")}</Button>}
            onSubmit={(...given) => onSubmit(...given).then(close)}
          />
        </Dialog>
      )}
    </>
  );
}
