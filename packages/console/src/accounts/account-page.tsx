import type { ReactNode } from "react";
import { outside, queryClient } from "../app/connection.ts";
import { useSignIn } from "../app/signed-in.ts";
import { NewPasswordInput } from "../entry/entry-page.tsx";
import { t } from "../i18n/t.ts";
import { changedIn, Form, Input, type Typed } from "../ui/form.tsx";
import { Page, Section } from "../ui/page.tsx";
import { toast } from "../ui/toasts.tsx";

async function saveProfile(typed: Typed, form: HTMLFormElement): Promise<void> {
  const profile = { full_name: typed("full_name") || null, phone: typed("phone") || null };
  await outside.auth.updateMe(changedIn(form, profile));
  await queryClient.invalidateQueries({ queryKey: ["signIn"], exact: true });
  toast(t("Saved."));
}

async function changePassword(typed: Typed, form: HTMLFormElement): Promise<void> {
  const { message } = await outside.auth.changePassword({
    current_password: typed("current_password"),
    new_password: typed("new_password"),
  });
  form.reset();
  toast(message);
}

export function AccountPage(): ReactNode {
  const { me } = useSignIn();
  const project = me.project_id ? [`${t("Project ID")} ${me.project_id}`] : [];
  return (
    <Page title={t("Your account")} description={[me.email, ...me.roles, ...project].join(" · ")}>
      <div className="card padded narrow">
        <Section title={t("Profile")}>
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
        </Section>
      </div>
      <div className="card padded narrow">
        <Section title={t("Password")}>
          <Form submit={t("Change password")} onSubmit={changePassword}>
            <Input
              name="current_password"
              type="password"
              label={t("Current password")}
              autoComplete="current-password"
              required
            />
            <NewPasswordInput name="new_password" label={t("New password")} />
          </Form>
        </Section>
      </div>
    </Page>
  );
}
