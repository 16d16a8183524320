import { RefreshCw } from "lucide-react";
import { type ReactNode, useState } from "react";
import { outside, queryClient } from "../app/connection.ts";
import { formatInstant } from "../i18n/format.ts";
import { t } from "../i18n/t.ts";
import { Button } from "../ui/button.tsx";
import { FormButton } from "../ui/dialog.tsx";
import { Page, Section } from "../ui/page.tsx";
import { SearchBox } from "../ui/search-box.tsx";
import { Listing } from "../ui/table.tsx";
import { toast, toastFailure } from "../ui/toasts.tsx";
import { LookupName } from "../values/lookup-name.tsx";

const { admin } = outside;
const refresh = (): Promise<void> => queryClient.invalidateQueries({ queryKey: ["events"] });

const POLL_MS = 2_000;

async function retry(id: string): Promise<void> {
  await admin.retryDeadLetter(id);
  toast(t("It is being tried again. If it fails, it returns to this list."));
  await refresh();
}

export function EventsPage(): ReactNode {
  const [name, setName] = useState("");
  return (
    <Page
      title={t("Events")}
      actions={
        <Button icon={RefreshCw} onClick={refresh}>
          {t("Refresh")}
        </Button>
      }
    >
      <Section title={t("Dead letters")}>
        <Listing
          label={t("Dead letters")}
          queryKey={["events", "dead"]}
          read={admin.listDeadLetters}
          pollMs={POLL_MS}
          empty={t("No subscription has given up on an event.")}
          columns={[
            { label: t("Subscription"), cell: ({ subscription }) => subscription },
            { label: t("Event"), cell: ({ event }) => <code>{event.name}</code> },
            { label: t("Attempts"), kind: "number", cell: ({ attempts }) => attempts },
            { label: t("Error"), kind: "wrapped", cell: ({ error }) => error },
            {
              label: t("Actions"),
              kind: "actions",
              cell: ({ id }) => (
                <>
                  <Button tone="quiet" onClick={() => retry(id).catch(toastFailure)}>
                    {t("Try again")}
                  </Button>
                  <FormButton
                    text={t("Skip")}
                    tone="quiet"
                    submit={t("Skip")}
                    isDangerous
                    onSubmit={() => admin.skipDeadLetter(id).then(refresh)}
                  >
                    <p>
                      {t("The subscription never handles this event, and goes on with the next.")}
                    </p>
                  </FormButton>
                </>
              ),
            },
          ]}
        />
      </Section>
      <Section
        title={t("Log")}
        actions={<SearchBox label={t("An event's exact name")} initial={name} onSearch={setName} />}
      >
        <Listing
          key={name}
          label={t("Log")}
          queryKey={["events", "log", name]}
          read={(window) => admin.listEvents({ ...window, name: name.trim() || undefined })}
          empty={t("Nothing matches.")}
          columns={[
            { label: t("When"), cell: ({ at }) => formatInstant(at) },
            { label: t("Event"), cell: (event) => <code>{event.name}</code> },
            {
              label: t("Who"),
              cell: ({ user }) => user && <LookupName object="system_users" id={user} />,
            },
            {
              label: t("Details"),
              kind: "wrapped",
              cell: ({ payload }) => <code>{JSON.stringify(payload)}</code>,
            },
          ]}
        />
      </Section>
    </Page>
  );
}
