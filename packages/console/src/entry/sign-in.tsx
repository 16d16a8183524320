import { ApiError } from "@plinth/client";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { clientFor, restartAt } from "../app/connection.ts";
import { remember } from "../app/preferences.ts";
import { useSettings } from "../app/signed-in.ts";
import { t } from "../i18n/t.ts";
import { Form, Input, type Typed } from "../ui/form.tsx";
import { EmailInput, EntryPage, ProjectInput, useParameter } from "./entry-page.tsx";

export function signIn(
  typed: Typed,
  project: string | null = typed("project").trim(),
): Promise<void> {
  remember("sign-in project", project ?? "");
  return clientFor(project || undefined).auth.login({
    email: typed("email"),
    password: typed("password"),
  });
}

export function SignInPage(): ReactNode {
  const back = useParameter("return");
  const isOpen = useSettings().data?.signup === "open";
  const query = `?${new URLSearchParams({ project: useParameter("project") })}`;
  const [isInactive, setInactive] = useState(false);
  async function submit(typed: Typed): Promise<void> {
    try {
      await signIn(typed);
    } catch (error) {
      setInactive(error instanceof ApiError && error.code === "INVALID_REQUEST");
      throw error;
    }
    restartAt(back);
  }

  const links = (
    <>
      {isInactive && <Link href={`/verify-email${query}`}>{t("Verify your email address")}</Link>}
      <Link href={`/forgot-password${query}`}>{t("Forgot your password?")}</Link>
      {isOpen && <Link href="/sign-up">{t("Create an account")}</Link>}
    </>
  );
  return (
    <EntryPage title={t("Sign in")} links={links}>
      <Form submit={t("Sign in")} onSubmit={submit}>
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
