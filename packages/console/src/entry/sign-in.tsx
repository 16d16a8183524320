import type { ReactNode } from "react";
import { Link } from "wouter";
import { clientFor, restartAt } from "../app/connection.ts";
import { useSettings } from "../app/session.ts";
import { t } from "../i18n/t.ts";
import { Form, Input, type Typed } from "../ui/form.tsx";
import { EmailInput, EntryPage, ProjectInput, useParameter } from "./entry-page.tsx";

export function signIn(
  typed: Typed,
  project: string | null = typed("project").trim(),
): Promise<void> {
  return clientFor(project || undefined).auth.login({
    email: typed("email"),
    password: typed("password"),
  });
}

export function SignInPage(): ReactNode {
  const back = useParameter("return");
  const isOpen = useSettings().data?.signup === "open";
  const links = (
    <>
      <Link href="/forgot-password">{t("Forgot your password?")}</Link>
      {isOpen && <Link href="/sign-up">{t("Create an account")}</Link>}
    </>
  );
  return (
    <EntryPage title={t("Sign in")} links={links}>
      <Form submit={t("Sign in")} onSubmit={(typed) => signIn(typed).then(() => restartAt(back))}>
        <EmailInput />
        <Input
          name="password"
          type="password"
          label={t("Password")}
          autoComplete="current-password"
          required
        />
        <ProjectInput />
      </Form>
    </EntryPage>
  );
}
