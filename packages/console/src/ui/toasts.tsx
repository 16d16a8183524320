import { X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { t } from "../i18n/t.ts";
import { Button } from "./button.tsx";
import { messageOf } from "./states.tsx";

interface Toast {
  readonly text: string;
  readonly isProblem: boolean;
}

const SHOWN_MS = 4_000;
let show: ((toast: Toast) => void) | undefined;

/** Good news goes by itself. A problem stays until it is closed. */
export function toast(text: string, isProblem = false): void {
  show?.({ text, isProblem });
}

export function toastFailure(error: Error): void {
  toast(messageOf(error), true);
}

export function Toasts(): ReactNode {
  const [current, setCurrent] = useState<Toast>();
  useEffect(() => {
    show = setCurrent;
    const timer = current?.isProblem ? undefined : setTimeout(setCurrent, SHOWN_MS);
    return () => clearTimeout(timer);
  }, [current]);
  return (
    <div className="toasts" role="status">
      {current && (
        <div className="toast">
          {current.text}
          <Button icon={X} tone="quiet" label={t("Close")} onClick={() => setCurrent(undefined)} />
        </div>
      )}
    </div>
  );
}
