import { Check, Copy } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { t } from "../i18n/t.ts";
import { Button } from "./button.tsx";
import { Dialog } from "./dialog.tsx";
import { Labelled } from "./form.tsx";

/** Values by their labels. */
export type Shown = Readonly<Record<string, string>>;

export function Copyable({ label, value }: { label: string; value: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [isCopied, setCopied] = useState(false);
  async function copy(): Promise<void> {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(value);
      setCopied(true);
    } catch {
      // A page on plain HTTP has no clipboard API, and a browser may refuse it.
      setCopied(document.execCommand("copy"));
    }
  }
  return (
    <Labelled label={label}>
      {(wiring) => (
        <div className="row unbroken">
          <input {...wiring} ref={input} className="mono" readOnly value={value} />
          <Button icon={isCopied ? Check : Copy} onClick={copy}>
            {isCopied ? t("Copied") : t("Copy")}
          </Button>
        </div>
      )}
    </Labelled>
  );
}

export function Secrets({ shown }: { shown: Shown }): ReactNode {
  return (
    <>
      <p className="notice warning">
        {t("Copy this now, and keep it safe. It is shown only this once.")}
      </p>
      {Object.entries(shown).map(([label, value]) => (
        <Copyable key={label} label={label} value={value} />
      ))}
    </>
  );
}

/** Gives the dialog to render, and the way to open it. */
export function useSecrets(title: string): [dialog: ReactNode, show: (shown: Shown) => void] {
  const [shown, show] = useState<Shown>();
  const close = (): void => show(undefined);
  const dialog = shown && (
    <Dialog title={title} onClose={close}>
      <Secrets shown={shown} />
      <div className="row form-actions">
        <Button tone="primary" onClick={close}>
          {t("Done")}
        </Button>
      </div>
    </Dialog>
  );
  return [dialog, show];
}
