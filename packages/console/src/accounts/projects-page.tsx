import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { outside, queryClient, restartAt } from "../app/connection.ts";
import { remember } from "../app/preferences.ts";
import { useSignIn } from "../app/signed-in.ts";
import { formatInstant } from "../i18n/format.ts";
import { t } from "../i18n/t.ts";
import { Button } from "../ui/button.tsx";
import { FormButton } from "../ui/dialog.tsx";
import { Input } from "../ui/form.tsx";
import { Page } from "../ui/page.tsx";
import { useSecrets } from "../ui/secrets.tsx";
import { Badge } from "../ui/states.tsx";
import { Listing } from "../ui/table.tsx";
import { toast } from "../ui/toasts.tsx";

function enter(project: string): void {
  remember("project", project);
  restartAt("/overview");
}

async function transfer(project: string, email: string): Promise<void> {
  const { items } = await outside.admin.listUsers({ email });
  const owner = items.find(({ role }) => role !== "end_user");
  if (!owner) throw new Error(t("No developer has this address."));
  await outside.projects.transfer(project, owner.id);
  toast(t("Saved."));
}

export function ProjectsPage(): ReactNode {
  const { project, isOperator } = useSignIn();
  const [dialog, showSecrets] = useSecrets(t("The project's API key"));
  function show({ id, api_key: key }: { id: string; api_key: string }): void {
    showSecrets({ [t("Project ID")]: id, [t("API key")]: key });
    void queryClient.invalidateQueries({ queryKey: ["projects"] });
  }

  const actions = (
    <FormButton
      text={t("New project")}
      icon={Plus}
      tone="primary"
      submit={t("Create")}
      onSubmit={(typed) =>
        outside.projects
          .create({ name: typed("name"), description: typed("description") || undefined })
          .then(show)
      }
    >
      <Input name="name" label={t("Name")} required />
      <Input name="description" label={t("Description")} />
    </FormButton>
  );
  return (
    <Page
      title={t("Projects")}
      description={t("Each project has its own records and users.")}
      actions={actions}
    >
      <Listing
        label={t("Projects")}
        queryKey={["projects"]}
        read={outside.projects.list}
        empty={t("There are no projects yet.")}
        columns={[
          { label: t("Name"), cell: ({ name }) => name },
          { label: t("Sign-in name"), cell: (each) => <code>{each.sign_in_name}</code> },
          { label: t("Project ID"), cell: ({ id }) => <code>{id}</code> },
          { label: t("API key"), cell: (each) => <code>{each.key_prefix}</code> },
          {
            label: t("Status"),
            cell: ({ id, status }) =>
              status === "suspended" ? (
                <Badge tone="warning">{t("Suspended")}</Badge>
              ) : (
                <Badge tone="good">{id === project ? t("Current") : t("Active")}</Badge>
              ),
          },
          { label: t("Created"), cell: (each) => formatInstant(each.created_at) },
          {
            label: t("Actions"),
            kind: "actions",
            cell: ({ id }) => (
              <>
                <Button tone="quiet" onClick={() => enter(id)}>
                  {t("Open")}
                </Button>
                <FormButton
                  text={t("Replace key")}
                  tone="quiet"
                  submit={t("Replace key")}
                  isDangerous
                  onSubmit={() => outside.projects.rotateKey(id).then(show)}
                >
                  <p>{t("Programs that use this key stop working at once.")}</p>
                </FormButton>
                {isOperator && (
                  <FormButton
                    text={t("Transfer")}
                    tone="quiet"
                    submit={t("Transfer")}
                    onSubmit={(typed) => transfer(id, typed("email"))}
                  >
                    <Input name="email" type="email" label={t("The new owner's email")} required />
                  </FormButton>
                )}
              </>
            ),
          },
        ]}
      />
      {dialog}
    </Page>
  );
}
