import { ApiError, type Client } from "@plinth/client";
import { useMutation } from "@tanstack/react-query";
import { KeyRound, Mail } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { clientFor, outside, restartAt } from "../app/connection.ts";
import { remember } from "../app/preferences.ts";
import { useSettings } from "../app/signed-in.ts";
import { t } from "../i18n/t.ts";
import { Button } from "../ui/button.tsx";
import { Form, Input, type Typed } from "../ui/form.tsx";
import { Failure } from "../ui/states.tsx";
import {
  EmailInput,
  EntryPage,
  ProjectInput,
  useParameter,
  useSignInProject,
} from "./entry-page.tsx";
import { ProviderButtons } from "./providers.tsx";
import { CodeInput, mfaTokenIn, SecondFactorPage } from "./second-factor.tsx";

/** Waits for a way in, and leads on from it. */
type Enter = (signingIn: Promise<void>) => Promise<void>;

interface WayProps {
  /** The input for the project, which all ways share. */
  readonly children: ReactNode;
  enter: Enter;
}

function authIn(project: string | null): Client["auth"] {
  remember("sign-in project", project ?? "");
  return clientFor(project || undefined).auth;
}

export function signIn(
  typed: Typed,
  project: string | null = typed("project").trim(),
): Promise<void> {
  return authIn(project).login({ email: typed("email"), password: typed("password") });
}

function ByPassword({ enter, children }: WayProps): ReactNode {
  return (
    <Form submit={t("Sign in")} onSubmit={(typed) => enter(signIn(typed))}>
      <EmailInput />
      <Input
        name="password"
        type="password"
        label={t("Password")}
        autoComplete="current-password"
        required
      />
      {children}
    </Form>
  );
}

function ByMailedCode({ enter, children }: WayProps): ReactNode {
  const [sent, setSent] = useState<{ email: string; auth: Client["auth"] }>();
  async function send(typed: Typed): Promise<void> {
    const [email, auth] = [typed("email"), authIn(typed("project").trim())];
    await auth.sendLoginCode(email);
    setSent({ email, auth });
  }
  if (!sent)
    return (
      <Form key="address" submit={t("Send a code")} onSubmit={send}>
        <EmailInput />
        {children}
      </Form>
    );
  const { email, auth } = sent;
  return (
    <Form
      key="code"
      submit={t("Sign in")}
      beside={<Button onClick={() => setSent(undefined)}>{t("Back")}</Button>}
      onSubmit={(typed) => enter(auth.login({ email, code: typed("code") }))}
    >
      <CodeInput hint={t("If {0} can sign in, we have mailed it six digits.", email)} />
    </Form>
  );
}

function ByPasskey({ enter }: { enter: Enter }): ReactNode {
  const { mutate, isPending, error } = useMutation({
    mutationFn: () => enter(outside.auth.loginWithPasskey()),
  });
  return (
    <>
      <Button icon={KeyRound} isBusy={isPending} onClick={() => mutate()}>
        {t("Use a passkey")}
      </Button>
      <Failure error={error} />
    </>
  );
}

export function SignInPage(): ReactNode {
  const back = useParameter("return");
  const { signup, email_code: hasCodes, passkeys, providers = [] } = useSettings().data ?? {};
  const [project, setProject] = useState(useSignInProject());
  const [wantsCode, setWantsCode] = useState(false);
  const [failure, setFailure] = useState<unknown>();
  const enter: Enter = (signingIn) =>
    signingIn.then(
      () => restartAt(back),
      (error) => {
        setFailure(error);
        throw error;
      },
    );

  const mfaToken = mfaTokenIn(failure);
  if (mfaToken) return <SecondFactorPage token={mfaToken} back={back} />;

  const isInactive =
    failure instanceof ApiError && failure.code === "INVALID_REQUEST" && !failure.details.parameter;
  const query = `?${new URLSearchParams({ project })}`;
  const links = (
    <>
      {isInactive && <Link href={`/verify-email${query}`}>{t("Verify your email address")}</Link>}
      <Link href={`/forgot-password${query}`}>{t("Forgot your password?")}</Link>
      {signup === "open" && <Link href="/sign-up">{t("Create an account")}</Link>}
    </>
  );
  const Way = wantsCode ? ByMailedCode : ByPassword;
  return (
    <EntryPage title={t("Sign in")} links={links}>
      <Way enter={enter}>
        <ProjectInput initial={project} onChange={setProject} />
      </Way>
      {(hasCodes || passkeys || providers.length > 0) && (
        <div className="stack other-ways">
          <ProviderButtons project={project} back={back} />
          {passkeys && <ByPasskey enter={enter} />}
          {hasCodes && (
            <Button icon={wantsCode ? undefined : Mail} onClick={() => setWantsCode(!wantsCode)}>
              {wantsCode ? t("Use a password") : t("Mail me a code")}
            </Button>
          )}
        </div>
      )}
    </EntryPage>
  );
}
