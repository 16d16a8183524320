import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { outside, queryClient } from "../app/connection.ts";
import { formatInstant } from "../i18n/format.ts";
import { t } from "../i18n/t.ts";
import { FormButton } from "../ui/dialog.tsx";
import { Input, listIn, type Typed } from "../ui/form.tsx";
import { Page } from "../ui/page.tsx";
import { useSecrets } from "../ui/secrets.tsx";
import { Badge } from "../ui/states.tsx";
import { Listing } from "../ui/table.tsx";

const MOST_KEYS = 10;
const refresh = (): Promise<void> => queryClient.invalidateQueries({ queryKey: ["keys"] });

async function countActive(): Promise<number> {
  return (await outside.keys.list({ limit: 200 })).items.filter((key) => key.is_active).length;
}

export function KeysPage(): ReactNode {
  const [dialog, showSecrets] = useSecrets(t("Your new key"));
  const { data: active } = useQuery({ queryKey: ["keys", "active"], queryFn: countActive });
  const isFull = active !== undefined && active >= MOST_KEYS;

  async function create(typed: Typed): Promise<void> {
    const expiry = typed("expires_at");
    const { key } = await outside.keys.create({
      name: typed("name"),
      scopes: listIn(typed("scopes")),
      expires_at: expiry ? new Date(expiry) : undefined,
    });
    showSecrets({ [t("Developer key")]: key });
    void refresh();
  }

  const actions = (
    <>
      {active !== undefined && (
        <Badge tone={isFull ? "warning" : undefined}>
          {isFull
            ? t("Limit reached ({0}/{1})", active, MOST_KEYS)
            : t("{0} of {1} in use", active, MOST_KEYS)}
        </Badge>
      )}
      <FormButton
        text={t("New key")}
        icon={Plus}
        tone="primary"
        disabled={isFull}
        submit={t("Create")}
        onSubmit={create}
      >
        <Input name="name" label={t("Name")} maxLength={255} required />
        <Input
          name="scopes"
          label={t("Scopes")}
          hint={t("Such as orders:read. With none, the key has all your rights.")}
        />
        <Input name="expires_at" type="datetime-local" label={t("Expires")} />
      </FormButton>
    </>
  );
  return (
    <Page
      title={t("Developer keys")}
      description={t("A program sends one as X-Developer-Key, and acts as you.")}
      actions={actions}
    >
      <Listing
        label={t("Developer keys")}
        queryKey={["keys"]}
        read={outside.keys.list}
        empty={t("You have no keys yet.")}
        columns={[
          { label: t("Name"), cell: ({ name }) => name },
          { label: t("Prefix"), cell: (key) => <code>{key.key_prefix}</code> },
          {
            label: t("Status"),
            cell: (key) =>
              key.is_active ? (
                <Badge tone="good">{t("Active")}</Badge>
              ) : (
                <Badge>{key.status === "revoked" ? t("Revoked") : t("Expired")}</Badge>
              ),
          },
          { label: t("Scopes"), cell: ({ scopes }) => scopes?.join(", ") ?? t("All") },
          { label: t("Created"), cell: (key) => formatInstant(key.created_at) },
          { label: t("Last used"), cell: (key) => formatInstant(key.last_used_at) },
          {
            label: t("Actions"),
            kind: "actions",
            cell: ({ id, name, is_active: isActive }) =>
              isActive && (
                <FormButton
                  text={t("Revoke")}
                  title={t("Revoke “{0}”?", name ?? id)}
                  tone="quiet"
                  submit={t("Revoke")}
                  isDangerous
                  onSubmit={() => outside.keys.revoke(id).then(refresh)}
                >
                  <p>{t("Programs that use this key stop working at once.")}</p>
                </FormButton>
              ),
          },
        ]}
      />
      {dialog}
    </Page>
  );
}
