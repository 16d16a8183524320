import type { Json } from "@plinth/types";
import type { ReactNode } from "react";
import { useSignIn } from "../app/signed-in.ts";
import { formatInstant } from "../i18n/format.ts";
import { t } from "../i18n/t.ts";
import { valueIn } from "../metadata/fields.ts";
import { Section } from "../ui/page.tsx";
import { Listing } from "../ui/table.tsx";
import { LookupName } from "../values/lookup-name.tsx";
import { Value } from "../values/value.tsx";
import type { ObjectProps } from "./with-object.tsx";

const ACTIONS = {
  create: t("Created"),
  update: t("Changed"),
  delete: t("Deleted"),
  restore: t("Restored"),
  purge: t("Deleted"),
};

type Entry = {
  id: string;
  action: keyof typeof ACTIONS;
  at: string | null;
  user: string | null;
  changes: Record<string, { from: Json; to: Json }>;
};

function Changes({ object, entry }: ObjectProps & { entry: Entry }): ReactNode {
  if (entry.action !== "update") return ACTIONS[entry.action];
  return Object.entries(entry.changes).map(([name, { from, to }]) => {
    const field = valueIn(object.fields, name) ?? { name, label: name, type: "text" };
    return (
      <p key={name}>
        <span className="muted">{field.label}</span> <Value field={field} value={from} isBrief /> →{" "}
        <Value field={field} value={to} isBrief />
      </p>
    );
  });
}

export function History({ object, id }: ObjectProps & { id: string }): ReactNode {
  const records = useSignIn().api.object(object.name);
  return (
    <Section title={t("History")}>
      <Listing
        label={t("History")}
        queryKey={["records", object.name, "history", id]}
        read={async (window) => ({ items: ((await records.history(id, window)) ?? []) as Entry[] })}
        empty={t("No change has been recorded.")}
        columns={[
          { label: t("When"), cell: ({ at }) => formatInstant(at) },
          {
            label: t("Who"),
            cell: ({ user }) => user && <LookupName object="system_users" id={user} />,
          },
          {
            label: t("Details"),
            kind: "wrapped",
            cell: (entry) => <Changes object={object} entry={entry} />,
          },
        ]}
      />
    </Section>
  );
}
