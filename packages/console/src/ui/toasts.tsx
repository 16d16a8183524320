import { X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { t } from "../i18n/t.ts";
import { Button } from "./button.tsx";
import { Message, messageOf } from "./states.tsx";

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
          <p>
            <Message text={current.text} />
          </p>
          <Button icon={X} tone="quiet" label={t("Close")} onClick={() => setCurrent(undefined)} />
        </div>
      )}
    </div>
  );
}

/** Shows what the server has warned of in an answer, such as a role that no file names. */
export function toastWarnings({
  _warnings: warnings = [],
}: {
  _warnings?: readonly { message: string }[];
}): void {
  if (warnings.length > 0) toast(warnings.map(({ message }) => message).join(" "), true);
}
