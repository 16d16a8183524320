import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { outside, queryClient, restartAt } from "../app/connection.ts";
import { useSettings, useSignIn } from "../app/signed-in.ts";
import { NewPasswordInput } from "../entry/entry-page.tsx";
import { t } from "../i18n/t.ts";
import { Button } from "../ui/button.tsx";
import { FormButton } from "../ui/dialog.tsx";
import { changedIn, Form, Input, type Typed } from "../ui/form.tsx";
import { Page } from "../ui/page.tsx";
import { saveFile } from "../ui/save-file.ts";
import { toast, toastFailure } from "../ui/toasts.tsx";
import { AuthenticatorCard } from "./authenticator.tsx";
import { Card, ConfirmInput, confirmationIn, refreshAccount, useFactors } from "./own-account.tsx";
import { IdentitiesCard, LoginsCard, PasskeysCard } from "./ways-in.tsx";

async function saveProfile(typed: Typed, form: HTMLFormElement): Promise<void> {
  const profile = { full_name: typed("full_name") || null, phone: typed("phone") || null };
  await outside.auth.updateMe(changedIn(form, profile));
  await queryClient.invalidateQueries({ queryKey: ["signIn"], exact: true });
  toast(t("Saved."));
}

async function changeEmail(typed: Typed): Promise<void> {
  toast(
    (await outside.auth.changeEmail({ email: typed("email"), ...confirmationIn(typed) })).message,
  );
}

async function changePassword(typed: Typed, form: HTMLFormElement): Promise<void> {
  const { message } = await outside.auth.changePassword({
    current_password: typed("current_password") || undefined,
    new_password: typed("new_password"),
  });
  form.reset();
  toast(message);
  await refreshAccount();
}

async function saveExport(): Promise<void> {
  await saveFile(
    new Response(JSON.stringify(await outside.auth.exportMe(), null, 2)),
    "account.json",
  );
}

function ProfileCard(): ReactNode {
  const { me } = useSignIn();
  const actions = (
    <FormButton text={t("Change email")} submit={t("Send a link")} onSubmit={changeEmail}>
      <Input name="email" type="email" label={t("New email")} autoComplete="email" required />
      <ConfirmInput />
    </FormButton>
  );
  return (
    <Card title={t("Profile")} actions={actions}>
      <Form
        key={JSON.stringify([me.full_name, me.phone])}
        submit={t("Save")}
        onSubmit={saveProfile}
      >
        <Input
          name="full_name"
          label={t("Full name")}
          defaultValue={me.full_name ?? ""}
          autoComplete="name"
        />
        <Input
          name="phone"
          type="tel"
          label={t("Phone")}
          defaultValue={me.phone ?? ""}
          autoComplete="tel"
        />
      </Form>
    </Card>
  );
}

function PasswordCard(): ReactNode {
  const hasNone = useFactors().data?.password === false;
  return (
    <Card title={t("Password")}>
      <Form submit={hasNone ? t("Set password") : t("Change password")} onSubmit={changePassword}>
        <ConfirmInput name="current_password" label={t("Current password")} />
        <NewPasswordInput name="new_password" label={t("New password")} />
      </Form>
    </Card>
  );
}

function DataCard(): ReactNode {
  const exporting = useMutation({ mutationFn: saveExport, onError: toastFailure });
  return (
    <Card title={t("Your data")}>
      <p className="muted">
        {t("Your account, and the records that you have made or that name you.")}
      </p>
      <div className="row">
        <Button icon={Download} isBusy={exporting.isPending} onClick={() => exporting.mutate()}>
          {t("Download")}
        </Button>
        {useSettings().data?.self_delete && (
          <FormButton
            text={t("Delete account")}
            submit={t("Delete account")}
            isDangerous
            onSubmit={(typed) =>
              outside.auth.deleteMe(confirmationIn(typed)).then(() => restartAt("/sign-in"))
            }
          >
            <p>{t("The account is erased for good, with the records that depend on it.")}</p>
            <ConfirmInput />
          </FormButton>
        )}
      </div>
    </Card>
  );
}

export function AccountPage(): ReactNode {
  const { me } = useSignIn();
  const project = me.project_id ? [`${t("Project ID")} ${me.project_id}`] : [];
  return (
    <Page title={t("Your account")} description={[me.email, ...me.roles, ...project].join(" · ")}>
      <div className="two-columns">
        <div className="stack">
          <ProfileCard />
          <PasswordCard />
          <DataCard />
        </div>
        <div className="stack">
          <AuthenticatorCard />
          {useSettings().data?.passkeys && <PasskeysCard />}
          <IdentitiesCard />
          <LoginsCard />
        </div>
      </div>
    </Page>
  );
}
