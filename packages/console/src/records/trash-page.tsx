import type { Row } from "@plinth/types";
import type { ReactNode } from "react";
import { useSignIn } from "../app/signed-in.ts";
import { formatInstant } from "../i18n/format.ts";
import { t } from "../i18n/t.ts";
import { titleOf } from "../metadata/fields.ts";
import { Button } from "../ui/button.tsx";
import { FormButton } from "../ui/dialog.tsx";
import { Page } from "../ui/page.tsx";
import { Listing } from "../ui/table.tsx";
import { toast, toastFailure } from "../ui/toasts.tsx";
import { LookupName } from "../values/lookup-name.tsx";
import { refreshRecords } from "./live.ts";
import { listPath } from "./paths.ts";
import type { ObjectProps } from "./with-object.tsx";

export function TrashPage({ object }: ObjectProps): ReactNode {
  const { name, label } = object;
  const records = useSignIn().api.object(name);
  async function restore(id: string): Promise<void> {
    await records.restore(id);
    await refreshRecords();
    toast(t("Restored."));
  }
  async function purge(id: string): Promise<void> {
    // A purge takes a live record too, and somebody may have restored this one, or given its id to another.
    if (await records.findOne(id, { fields: [] }))
      throw new Error(t("A record that is not in the trash has this ID now."));
    await records.purge(id);
    await refreshRecords();
  }

  return (
    <Page title={t("Trash")} parent={{ label, path: listPath(name) }}>
      <Listing
        label={t("Trash")}
        queryKey={["records", name, "trash"]}
        read={async (window) => ({ items: await records.trash(window) })}
        empty={t("The trash is empty.")}
        columns={[
          { label: t("Name"), cell: (record) => titleOf(object, record as Row) },
          { label: t("When"), cell: (record) => formatInstant(record._deleted_at) },
          {
            label: t("Who"),
            cell: ({ _deleted_by: user }) => user && <LookupName object="system_users" id={user} />,
          },
          {
            label: t("Actions"),
            kind: "actions",
            cell: ({ id }) => (
              <>
                <Button tone="quiet" onClick={() => restore(id).catch(toastFailure)}>
                  {t("Restore")}
                </Button>
                <FormButton
                  text={t("Delete for good")}
                  tone="quiet"
                  submit={t("Delete for good")}
                  isDangerous
                  onSubmit={() => purge(id)}
                >
                  <p>{t("It is deleted for good, with the records that belong to it.")}</p>
                </FormButton>
              </>
            ),
          },
        ]}
      />
    </Page>
  );
}
