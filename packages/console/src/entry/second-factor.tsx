import { UnauthorizedError } from "@plinth/client";
import type { ReactNode } from "react";
import { outside, restartAt } from "../app/connection.ts";
import { t } from "../i18n/t.ts";
import { Button } from "../ui/button.tsx";
import { Form, Input, type Typed } from "../ui/form.tsx";
import { EntryPage } from "./entry-page.tsx";

/** What a login that needs its second factor is finished with. */
export function mfaTokenIn(error: unknown): string | undefined {
  return error instanceof UnauthorizedError ? error.mfaToken : undefined;
}

export function CodeInput({ hint }: { hint: string }): ReactNode {
  return (
    <Input
      name="code"
      label={t("Code")}
      hint={hint}
      autoComplete="one-time-code"
      autoFocus
      required
    />
  );
}

export function SecondFactorPage({ token, back }: { token: string; back: string }): ReactNode {
  async function submit(typed: Typed): Promise<void> {
    await outside.auth.loginWithMfa({ mfa_token: token, code: typed("code") });
    restartAt(back);
  }
  const startAgain = (
    <Button tone="quiet" onClick={() => restartAt("/sign-in")}>
      {t("Start again")}
    </Button>
  );
  return (
    <EntryPage title={t("One more step")} links={startAgain}>
      <Form submit={t("Sign in")} onSubmit={submit}>
        <CodeInput hint={t("From your authenticator app, or one of your recovery codes.")} />
      </Form>
    </EntryPage>
  );
}
