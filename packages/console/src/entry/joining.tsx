import type { Client } from "@plinth/client";
import { type ReactNode, useContext, useState } from "react";
import { Link } from "wouter";
import { outside, restartAt } from "../app/connection.ts";
import { SignInContext, useSettings } from "../app/signed-in.ts";
import { t } from "../i18n/t.ts";
import { Button } from "../ui/button.tsx";
import { Form, Input, type Typed } from "../ui/form.tsx";
import { Secrets } from "../ui/secrets.tsx";
import { EmailInput, EntryPage, NewPasswordInput, useParameter } from "./entry-page.tsx";
import { ProviderButtons } from "./providers.tsx";
import { signIn } from "./sign-in.tsx";

/* The three ways to a new account. */

type Joined = Awaited<ReturnType<Client["auth"]["register"]>>;
type Newcomer = { email: string; password: string; full_name?: string };

function Welcome({ joined: { user, provisioning } }: { joined: Joined }): ReactNode {
  return (
    <EntryPage title={t("Your account is ready")}>
      {provisioning && (
        <Secrets
          shown={{
            [t("Project ID")]: provisioning.project_id,
            [t("Developer key")]: provisioning.developer_key,
            [t("API key")]: provisioning.api_key,
          }}
        />
      )}
      {user.status === "pending" && (
        <p className="notice">
          {t("We have sent a link to {0}. Open it to activate your account.", user.email)}
        </p>
      )}
      <Button
        tone="primary"
        onClick={() => restartAt(user.project_id ? `/sign-in?project=${user.project_id}` : "/")}
      >
        {t("Continue")}
      </Button>
    </EntryPage>
  );
}

interface JoinProps {
  readonly title: string;
  readonly intro?: string;
  readonly signInPath?: string;
  readonly children?: ReactNode;
  /** The buttons for joining through a provider. */
  readonly providers?: ReactNode;
  join(newcomer: Newcomer, typed: Typed): Promise<Joined>;
}

function JoinPage({
  title,
  intro,
  signInPath = "/sign-in",
  children,
  providers,
  join,
}: JoinProps): ReactNode {
  const hasProviders = Boolean(useSettings().data?.providers.length);
  const [joined, setJoined] = useState<Joined>();
  async function submit(typed: Typed): Promise<void> {
    const answer = await join(
      {
        email: typed("email"),
        password: typed("password"),
        full_name: typed("full_name") || undefined,
      },
      typed,
    );
    // The keys are shown once, so a sign-in that fails must not keep them from the screen.
    const isSignedIn =
      answer.user.status === "active" &&
      (await signIn(typed, answer.user.project_id).then(
        () => true,
        () => false,
      ));
    if (isSignedIn && !answer.provisioning) restartAt("/");
    else setJoined(answer);
  }
  if (joined) return <Welcome joined={joined} />;
  return (
    <EntryPage
      title={title}
      links={<Link href={signInPath}>{t("I already have an account")}</Link>}
    >
      {intro && <p className="muted">{intro}</p>}
      <Form submit={t("Create account")} onSubmit={submit}>
        {children}
        <Input name="full_name" label={t("Full name")} autoComplete="name" />
        <EmailInput />
        <NewPasswordInput />
      </Form>
      {hasProviders && providers && <div className="stack other-ways">{providers}</div>}
    </EntryPage>
  );
}

export function SignUpPage(): ReactNode {
  const { signup, tenancy } = useSettings().data ?? {};
  if (signup === "open")
    return (
      <JoinPage
        title={t("Create an account")}
        providers={!tenancy && <ProviderButtons />}
        join={outside.auth.register}
      />
    );
  return (
    <EntryPage title={t("Create an account")} links={<Link href="/sign-in">{t("Sign in")}</Link>}>
      <p>{t("Sign-up is closed. Ask for an invitation.")}</p>
    </EntryPage>
  );
}

export function SetupPage(): ReactNode {
  const token = useParameter("token");
  return (
    <JoinPage
      title={t("Set up Plinth")}
      intro={t("This first account is the operator, who may see and change everything.")}
      join={(newcomer) => outside.auth.setUp({ ...newcomer, token })}
    />
  );
}

export function InvitationPage(): ReactNode {
  const [code, signIn] = [useParameter("code"), useContext(SignInContext)];
  const codeInput = <Input name="code" label={t("Invitation code")} defaultValue={code} required />;
  const codeIn = (typed: Typed): string => typed("code").trim();
  if (!signIn) {
    const signInPath = `/sign-in?${new URLSearchParams({ return: `/invitation?${new URLSearchParams({ code })}` })}`;
    return (
      <JoinPage
        title={t("You are invited")}
        signInPath={signInPath}
        providers={code && <ProviderButtons invitation={code} />}
        join={(newcomer, typed) => outside.invitations.redeem({ ...newcomer, code: codeIn(typed) })}
      >
        {codeInput}
      </JoinPage>
    );
  }
  const signOut = (
    <Button tone="quiet" onClick={() => outside.auth.logout().finally(() => location.reload())}>
      {t("Sign out")}
    </Button>
  );
  return (
    <EntryPage title={t("You are invited")} links={signOut}>
      <p className="muted">{t("You are signed in as {0}.", signIn.me.email)}</p>
      <Form
        submit={t("Accept invitation")}
        onSubmit={(typed) =>
          outside.invitations.redeem({ code: codeIn(typed) }).then(() => restartAt("/"))
        }
      >
        {codeInput}
      </Form>
    </EntryPage>
  );
}
