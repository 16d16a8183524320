import { NetworkError, UnauthorizedError } from "@plinth/client";
import type { UseQueryResult } from "@tanstack/react-query";
import { Inbox, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { BASE } from "../app/connection.ts";
import { t } from "../i18n/t.ts";
import { Button } from "./button.tsx";

export function messageOf(error: Error): string {
  // What a browser throws when the user closes its passkey dialog.
  if (error.name === "NotAllowedError") return t("No passkey was used. Try again.");
  return error instanceof NetworkError
    ? t("The server cannot be reached. Check the connection, and try again.")
    : error.message;
}

/** The server puts names between backticks. */
export function Message({ text }: { text: string }): ReactNode {
  return text.split("`").map((part, at) => (at % 2 === 1 ? <code key={at}>{part}</code> : part));
}

export function Loading(): ReactNode {
  return (
    <div className="state loading" role="status">
      <LoaderCircle className="spin" aria-hidden />
      {t("Loading…")}
    </div>
  );
}

export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="state card">
      <Inbox aria-hidden />
      <p>{title}</p>
      {children}
    </div>
  );
}

/** Signing in opens another tab, so that what has been typed in this one stays. */
export function Failure({
  error,
  children,
}: {
  error: Error | null;
  children?: ReactNode;
}): ReactNode {
  if (!error) return null;
  const isSignedOut =
    error instanceof UnauthorizedError && !/\/sign(ed)?-in$/.test(location.pathname);
  return (
    <div className="notice danger" role="alert">
      <p>{isSignedOut ? t("You are no longer signed in.") : <Message text={messageOf(error)} />}</p>
      {isSignedOut && (
        <a href={`${BASE}/sign-in`} target="_blank" rel="noreferrer">
          {t("Sign in again in a new tab")}
        </a>
      )}
      {children}
    </div>
  );
}

/** What a query has given stays on the screen when a later try fails. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: UseQueryResult<Data>;
  children(data: Data): ReactNode;
}): ReactNode {
  const { data, error, refetch, isFetching } = query;
  return (
    <>
      <Failure error={error}>
        <Button isBusy={isFetching} onClick={() => refetch()}>
          {t("Try again")}
        </Button>
      </Failure>
      {data === undefined ? !error && <Loading /> : children(data)}
    </>
  );
}

export function Badge({
  tone,
  children,
}: {
  tone?: "good" | "warning" | "danger";
  children: ReactNode;
}): ReactNode {
  return <span className={`badge ${tone ?? ""}`}>{children}</span>;
}
