import type { Client } from "@plinth/client";
import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { outside, queryClient } from "../app/connection.ts";
import { t } from "../i18n/t.ts";
import { Input, type Typed } from "../ui/form.tsx";
import { Section } from "../ui/page.tsx";

/* What the parts of the account page share. */

export function refreshAccount(): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: ["account"] });
}

export function useFactors(): UseQueryResult<Awaited<ReturnType<Client["mfa"]["status"]>>> {
  return useQuery({ queryKey: ["account", "factors"], queryFn: outside.mfa.status });
}

/** Asks for the password, or tells a user who has none what counts in its place. */
export function ConfirmInput({
  name = "password",
  label = t("Your password"),
}: {
  name?: string;
  label?: string;
}): ReactNode {
  if (useFactors().data?.password === false)
    return (
      <p className="hint">
        {t("You have no password, so this works within five minutes of signing in.")}
      </p>
    );
  return (
    <Input name={name} type="password" label={label} autoComplete="current-password" required />
  );
}

export function confirmationIn(typed: Typed): { password?: string } {
  return { password: typed("password") || undefined };
}

export function Card({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="card padded">
      <Section title={title} actions={actions && <div className="row">{actions}</div>}>
        {children}
      </Section>
    </div>
  );
}

/** One line of a list in a card. */
export function Item({
  title,
  detail,
  children,
}: {
  title: string;
  detail: string;
  children: ReactNode;
}): ReactNode {
  return (
    <li className="row spread unbroken">
      <div>
        <p>{title}</p>
        <p className="hint">{detail}</p>
      </div>
      {children}
    </li>
  );
}
