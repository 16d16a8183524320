import { ApiError } from "@plinth/client";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { clientFor, outside } from "../app/connection.ts";
import { remember } from "../app/preferences.ts";
import { t } from "../i18n/t.ts";
import { Button } from "../ui/button.tsx";
import { Form, type Typed } from "../ui/form.tsx";
import { Failure } from "../ui/states.tsx";
import {
  EmailInput,
  EntryPage,
  NewPasswordInput,
  ProjectInput,
  useParameter,
} from "./entry-page.tsx";

/* The pages around a link in a mail. */

/** A form that gives way to the server's answer. */
function OneStep({
  submit,
  children,
  send,
}: {
  submit: string;
  children: ReactNode;
  send(typed: Typed): Promise<{ message: string }>;
}): ReactNode {
  const [answer, setAnswer] = useState<string>();
  if (answer)
    return (
      <p className="notice good" role="status">
        {answer}
      </p>
    );
  return (
    <Form submit={submit} onSubmit={async (typed) => setAnswer((await send(typed)).message)}>
      {children}
    </Form>
  );
}

function AskForLink({ kind }: { kind: "forgotPassword" | "resendVerification" }): ReactNode {
  function send(typed: Typed): Promise<{ message: string }> {
    const project = typed("project").trim();
    remember("sign-in project", project);
    return clientFor(project || undefined).auth[kind](typed("email"));
  }
  return (
    <OneStep submit={t("Send a link")} send={send}>
      <EmailInput />
      <ProjectInput />
    </OneStep>
  );
}

export function ForgotPasswordPage(): ReactNode {
  return (
    <EntryPage title={t("Reset your password")} links={<Link href="/sign-in">{t("Sign in")}</Link>}>
      <AskForLink kind="forgotPassword" />
    </EntryPage>
  );
}

export function ResetPasswordPage(): ReactNode {
  const token = useParameter("token");
  return (
    <EntryPage
      title={t("Choose a new password")}
      links={<Link href="/sign-in">{t("Sign in")}</Link>}
    >
      <OneStep
        submit={t("Change password")}
        send={(typed) => outside.auth.resetPassword({ token, password: typed("password") })}
      >
        <NewPasswordInput label={t("New password")} />
      </OneStep>
    </EntryPage>
  );
}

/** Nothing happens until the button is pressed, since mail scanners open links. */
export function VerifyEmailPage(): ReactNode {
  const token = useParameter("token");
  const { data, error, isPending, mutate } = useMutation({ mutationFn: outside.auth.verifyEmail });
  const project = data?.user.project_id;
  const isOffered = token !== "" && !data && !(error instanceof ApiError && error.status === 400);
  return (
    <EntryPage
      title={t("Verify your email address")}
      links={
        <Link href={project ? `/sign-in?project=${project}` : "/sign-in"}>{t("Sign in")}</Link>
      }
    >
      <Failure error={error} />
      {isOffered && (
        <>
          <p>{t("Go on only if it was you who gave this address.")}</p>
          <Button tone="primary" isBusy={isPending} onClick={() => mutate(token)}>
            {t("Verify my address")}
          </Button>
        </>
      )}
      {data && (
        <p className="notice good" role="status">
          {data.message}
        </p>
      )}
      {!isOffered && !data && <AskForLink kind="resendVerification" />}
    </EntryPage>
  );
}
