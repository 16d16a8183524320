import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ButtonHTMLAttributes, ReactNode } from "react";

interface ButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  readonly tone?: "primary" | "quiet" | "danger";
  readonly icon?: LucideIcon;
  /** Names a button that shows only its icon. */
  readonly label?: string;
  readonly isBusy?: boolean;
}

export function Button({
  tone,
  icon: Icon,
  label,
  isBusy,
  children,
  onClick,
  ...rest
}: ButtonProps): ReactNode {
  // A busy button is not disabled, or it would lose the keyboard's focus.
  return (
    <button
      type="button"
      className={`button ${tone ?? ""}`}
      aria-label={label}
      title={label}
      aria-disabled={isBusy}
      onClick={isBusy ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {isBusy ? <LoaderCircle className="spin" aria-hidden /> : Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}
