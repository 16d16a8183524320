import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { outside } from "../app/connection.ts";
import { t } from "../i18n/t.ts";
import { useObjects } from "../metadata/objects.ts";
import { Page, Section } from "../ui/page.tsx";
import { Badge, Loaded } from "../ui/states.tsx";
import { Table } from "../ui/table.tsx";

const ACTIONS = [
  ["read", t("Read")],
  ["create", t("Create")],
  ["update", t("Edit")],
  ["delete", t("Delete")],
] as const;

const COVERAGE = {
  all: <Badge tone="good">{t("All")}</Badge>,
  some: <Badge tone="warning">{t("Some")}</Badge>,
  none: <span className="muted">{t("No")}</span>,
};

export function PermissionsPage(): ReactNode {
  const { data: objects = [] } = useObjects();
  const query = useQuery({ queryKey: ["permissions"], queryFn: outside.admin.listPermissions });
  return (
    <Page
      title={t("Permissions")}
      description={t(
        "What each role may do. “Some” is the records that meet a condition, which plinth explain --role shows.",
      )}
    >
      <Loaded query={query}>
        {({ items }) =>
          objects.map(({ name, label }) => (
            <Section key={name} title={label}>
              <Table<(typeof items)[number] & { id: string }>
                label={`${label} (${name})`}
                items={items
                  .filter(({ object }) => object === name)
                  .map((row) => ({ ...row, id: row.role }))}
                columns={[
                  { label: t("Role"), kind: "wrapped", cell: ({ role }) => <code>{role}</code> },
                  ...ACTIONS.map(([action, heading]) => ({
                    label: heading,
                    kind: "narrow" as const,
                    cell: (row: (typeof items)[number]) => COVERAGE[row[action]],
                  })),
                  {
                    label: t("Hidden fields"),
                    kind: "wrapped",
                    cell: ({ hidden }) => hidden.join(", "),
                  },
                  {
                    label: t("Read-only fields"),
                    kind: "wrapped",
                    cell: ({ locked }) => locked.join(", "),
                  },
                ]}
              />
            </Section>
          ))
        }
      </Loaded>
    </Page>
  );
}
