import type { Row } from "@plinth/types";
import { useQuery } from "@tanstack/react-query";
import { Plus, Trash2 } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { Link, useLocation, useSearchParams } from "wouter";
import { useSignIn } from "../app/signed-in.ts";
import { t } from "../i18n/t.ts";
import { titleOf, valueIn } from "../metadata/fields.ts";
import { useObject } from "../metadata/objects.ts";
import { FormButton } from "../ui/dialog.tsx";
import { Page, Section } from "../ui/page.tsx";
import { Empty, Loaded } from "../ui/states.tsx";
import { toast } from "../ui/toasts.tsx";
import { ActionButtons } from "./actions.tsx";
import { FieldReader } from "./field-editor.tsx";
import { History } from "./history.tsx";
import { refreshRecords, useLive } from "./live.ts";
import { listPath, newRecordPath, recordPath } from "./paths.ts";
import { RecordForm } from "./record-form.tsx";
import { RecordTable, usualColumns, type View } from "./record-table.tsx";
import type { ObjectProps } from "./with-object.tsx";

const CHILDREN_AT_ONCE = 10;

function ChildList({
  name,
  via,
  parent,
}: {
  name: string;
  via: string;
  parent: string;
}): ReactNode {
  const { data: object } = useObject(name);
  const { project, isDeveloper } = useSignIn();
  const [view, setView] = useState<View>({ page: 0 });
  const link = valueIn(object?.fields, via);
  if (
    !object ||
    !link ||
    object.built_in ||
    (object.scope === "project" && isDeveloper && project === undefined)
  )
    return null;

  const title = `${object.label} · ${link.label}`;
  const add = object.allowed.includes("create") && (
    <Link
      className="button"
      href={newRecordPath(name, { via, parent })}
      aria-label={`${t("Add")}: ${title}`}
    >
      <Plus aria-hidden />
      {t("Add")}
    </Link>
  );
  return (
    <Section title={title} actions={add}>
      <RecordTable
        object={object}
        label={title}
        fields={usualColumns(object)
          .filter((field) => field !== link)
          .slice(0, 4)}
        view={{ ...view, filters: [[via, link.multiple ? "contains" : "=", parent]] }}
        size={CHILDREN_AT_ONCE}
        onView={setView}
        empty={<p className="muted">{t("There are no records yet.")}</p>}
      />
    </Section>
  );
}

function DeleteButton({ object, record }: ObjectProps & { record: Row }): ReactNode {
  const records = useSignIn().api.object(object.name);
  const [, navigate] = useLocation();
  async function remove(): Promise<void> {
    await records.delete(record.id);
    navigate(listPath(object.name), { replace: true });
    toast(object.enable_trash ? t("Moved to the trash.") : t("Deleted."));
    void refreshRecords();
  }
  return (
    <FormButton
      text={t("Delete")}
      title={t("Delete “{0}”?", titleOf(object, record))}
      icon={Trash2}
      submit={t("Delete")}
      isDangerous
      onSubmit={remove}
    >
      <p>
        {object.enable_trash
          ? t("It goes to the trash, with the records that belong to it.")
          : t("It is deleted for good, with the records that belong to it.")}
      </p>
    </FormButton>
  );
}

function StoredRecord({ object, id }: ObjectProps & { id: string }): ReactNode {
  const { name, label } = object;
  const records = useSignIn().api.object(name);
  const query = useQuery({
    queryKey: ["records", name, "one", id],
    async queryFn() {
      const [record, rights] = await Promise.all([records.findOne(id), records.rights(id)]);
      return record && rights && { record, rights };
    },
  });
  useLive(name, id);
  // If somebody deletes it meanwhile, what has been typed stays on the screen.
  const lastSeen = useRef(query.data);
  lastSeen.current = query.data ?? lastSeen.current;
  const { record, rights } = lastSeen.current ?? {};
  // A list has two names where its object's plain name is free.
  const childLists = new Map(
    Object.values(object.child_lists).map((list) => [`${list.object} ${list.via}`, list]),
  );
  const missing = t("This record does not exist, or you may not see it.");

  const actions = query.data && (
    <>
      <ActionButtons object={object} id={id} allowed={query.data.rights.actions} />
      {query.data.rights.delete && <DeleteButton object={object} record={query.data.record} />}
    </>
  );
  return (
    <Page
      title={record ? titleOf(object, record) : label}
      parent={{ label, path: listPath(name) }}
      actions={actions}
    >
      <Loaded query={query}>
        {(current) =>
          record ? (
            <div className="record">
              <div className="stack loose">
                {!current && (
                  <p className="notice warning" role="alert">
                    {missing}
                  </p>
                )}
                <RecordForm object={object} record={record} editable={rights?.edit} />
                {[...childLists].map(([key, list]) => (
                  <ChildList key={key} name={list.object} via={list.via} parent={id} />
                ))}
                {object.enable_audit && <History object={object} id={id} />}
              </div>
              <div className="card padded stack">
                {Object.values(object.fields).map(
                  (field) =>
                    field.system && (
                      <FieldReader key={field.name} field={field} value={record[field.name]} />
                    ),
                )}
              </div>
            </div>
          ) : (
            <Empty title={missing} />
          )
        }
      </Loaded>
    </Page>
  );
}

export function RecordPage({ object }: ObjectProps): ReactNode {
  const [[parameters], [, navigate]] = [useSearchParams(), useLocation()];
  const { id, via, parent } = Object.fromEntries(parameters);
  if (id !== undefined) return <StoredRecord object={object} id={id} />;

  const { name, label } = object;
  const link = valueIn(object.fields, via ?? "");
  const preset = link && parent ? { [link.name]: link.multiple ? [parent] : parent } : undefined;
  // Of a record that its writer may not read, only the id comes back.
  const open = (record: Row): void =>
    navigate(Object.keys(record).length > 1 ? recordPath(name, record.id) : listPath(name), {
      replace: true,
    });
  return (
    <Page title={t("New record")} parent={{ label, path: listPath(name) }}>
      <div className="record">
        {object.allowed.includes("create") ? (
          <RecordForm object={object} preset={preset} onCreated={open} />
        ) : (
          <Empty title={t("You may not create these records.")} />
        )}
      </div>
    </Page>
  );
}
