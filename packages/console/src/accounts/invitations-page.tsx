import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { queryClient } from "../app/connection.ts";
import { useSignIn } from "../app/signed-in.ts";
import { formatInstant } from "../i18n/format.ts";
import { t } from "../i18n/t.ts";
import { FormButton } from "../ui/dialog.tsx";
import { Input, listIn, type Typed } from "../ui/form.tsx";
import { Page } from "../ui/page.tsx";
import { useSecrets } from "../ui/secrets.tsx";
import { Badge } from "../ui/states.tsx";
import { Listing } from "../ui/table.tsx";
import { toastWarnings } from "../ui/toasts.tsx";

const STATES = {
  active: t("Active"),
  used: t("Used"),
  expired: t("Expired"),
  revoked: t("Revoked"),
};
const refresh = (): Promise<void> => queryClient.invalidateQueries({ queryKey: ["invitations"] });

export function InvitationsPage(): ReactNode {
  const { invitations } = useSignIn().api;
  const [dialog, showSecrets] = useSecrets(t("Your invitation"));
  async function invite(typed: Typed): Promise<void> {
    const { code, ...invitation } = await invitations.create({
      email: typed("email") || undefined,
      roles: listIn(typed("roles")),
      max_uses: Number(typed("max_uses")),
      expires_in_hours: Number(typed("expires_in_hours")),
    });
    toastWarnings(invitation);
    showSecrets({
      [t("Link")]: new URL(`invitation?code=${code}`, document.baseURI).href,
      [t("Invitation code")]: code,
    });
    void refresh();
  }

  const actions = (
    <FormButton
      text={t("New invitation")}
      icon={Plus}
      tone="primary"
      submit={t("Create")}
      onSubmit={invite}
    >
      <Input
        name="email"
        type="email"
        label={t("Email")}
        hint={t("With an address, it is mailed, and works only for that address.")}
      />
      <Input name="roles" label={t("Roles")} hint={t("With commas between them.")} />
      <Input name="max_uses" type="number" min={1} label={t("Uses")} defaultValue={1} required />
      <Input
        name="expires_in_hours"
        type="number"
        min={1}
        label={t("Hours until it expires")}
        defaultValue={48}
        required
      />
    </FormButton>
  );
  return (
    <Page
      title={t("Invitations")}
      description={t("Whoever accepts one gets its roles.")}
      actions={actions}
    >
      <Listing
        label={t("Invitations")}
        queryKey={["invitations"]}
        read={invitations.list}
        empty={t("There are no invitations yet.")}
        columns={[
          { label: t("Email"), cell: ({ email }) => email ?? t("Anyone") },
          {
            label: t("Roles"),
            cell: ({ roles }) => roles.map((role) => <Badge key={role}>{role}</Badge>),
          },
          {
            label: t("Status"),
            cell: ({ state }) => (
              <Badge tone={state === "active" ? "good" : undefined}>{STATES[state]}</Badge>
            ),
          },
          { label: t("Uses"), cell: (each) => `${each.uses}/${each.max_uses}` },
          {
            label: t("Used by"),
            cell: (each) =>
              each.redeemed_by.map((user) => user.email ?? user.full_name ?? user.id).join(", "),
          },
          { label: t("Expires"), cell: (each) => formatInstant(each.expires_at) },
          {
            label: t("Actions"),
            kind: "actions",
            cell: ({ id, state }) =>
              state === "active" && (
                <FormButton
                  text={t("Revoke")}
                  tone="quiet"
                  submit={t("Revoke")}
                  isDangerous
                  onSubmit={() => invitations.revoke(id).then(refresh)}
                >
                  <p>{t("Nobody can accept this invitation any more.")}</p>
                </FormButton>
              ),
          },
        ]}
      />
      {dialog}
    </Page>
  );
}
