import { ConflictError } from "@plinth/client";
import type { Json, Row, Values } from "@plinth/types";
import { useIsMutating, useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useSignIn } from "../app/signed-in.ts";
import type { Draft } from "../controls/control-props.ts";
import { type Drafts, defaultOf, switchedOff, valuesFrom } from "../controls/drafts.ts";
import { UPLOADING } from "../controls/file-control.tsx";
import { t } from "../i18n/t.ts";
import { valueIn } from "../metadata/fields.ts";
import type { FieldInfo } from "../metadata/objects.ts";
import { Button } from "../ui/button.tsx";
import { Failure } from "../ui/states.tsx";
import { toast } from "../ui/toasts.tsx";
import { errorsByField, FieldEditor, FieldReader } from "./field-editor.tsx";
import { refreshRecords } from "./live.ts";
import { StaleNotice } from "./stale-notice.tsx";
import { useUnsavedWarning } from "./unsaved.ts";
import type { ObjectProps } from "./with-object.tsx";

interface RecordFormProps extends ObjectProps {
  /** As it is stored now. Absent for a new one. */
  readonly record?: Row;
  /** The fields of the stored record that the caller may change. */
  readonly editable?: readonly string[];
  /** What a new record starts with. */
  readonly preset?: Values;
  onCreated?(record: Row): void;
}

/** The changes, and the record as it was when the first of them was made. */
interface Edit {
  readonly base: Row | undefined;
  readonly drafts: Drafts;
}

/** For each state machine, the states that this caller could choose. */
function useStateChoices({
  object,
  record,
}: RecordFormProps): (field: string) => readonly string[] | undefined {
  const records = useSignIn().api.object(object.name);
  const { data } = useQuery({
    queryKey: ["records", object.name, "transitions", record?.id, record?._version],
    queryFn: () => records.transitions(record?.id ?? ""),
    enabled: record !== undefined && Object.keys(object.state_machines).length > 0,
  });
  return (field) => {
    const machine = valueIn(object.state_machines, field);
    if (!machine || !record) return machine?.initial ?? undefined;
    return [String(valueIn(record, field)), ...(valueIn(data ?? undefined, field) ?? [])];
  };
}

/** Sends only what was changed, and only over the version that those changes began from. */
export function RecordForm(props: RecordFormProps): ReactNode {
  const { object, record, editable, preset, onCreated } = props;
  const { api, me } = useSignIn();
  const [edit, setEdit] = useState<Edit>();
  // Only a new control forgets a date that is half typed.
  const [discards, setDiscards] = useState(0);
  const form = useRef<HTMLFormElement>(null);
  const choicesFor = useStateChoices(props);
  const isUploading = useIsMutating({ mutationKey: UPLOADING }) > 0;
  useUnsavedWarning(edit !== undefined);

  const base = edit ? edit.base : record;
  // What has been typed stays in its control, also if the right to save it has ended meanwhile.
  const isEditable = (field: FieldInfo): boolean =>
    Boolean(
      edit?.drafts.has(field.name) || (field.editable && (editable?.includes(field.name) ?? true)),
    );
  const mayWrite = !record || Object.values(object.fields).some(isEditable);
  const storedValue = (field: FieldInfo): Json =>
    base
      ? (valueIn(base, field.name) ?? null)
      : (valueIn(preset, field.name) ?? defaultOf(field, me.id));

  const saving = useMutation({
    async mutationFn(drafts: Drafts): Promise<Row> {
      // A field may have left the object's file since it was typed in.
      const [records, values] = [
        api.object(object.name),
        valuesFrom(new Map([...drafts].filter(([name]) => valueIn(object.fields, name)))),
      ];
      const saved = base
        ? await records.update(base.id, values, { version: base._version as number | undefined })
        : await records.create({ ...switchedOff(object.fields), ...preset, ...values });
      if (!saved) throw new Error(t("This record does not exist, or you may not see it."));
      return saved;
    },
    onError: refreshRecords,
    async onSuccess(saved, sent) {
      await refreshRecords();
      // What was typed while the request ran is still to be saved.
      setEdit((now) => {
        const later = [...(now?.drafts ?? [])].filter(([name, draft]) => sent.get(name) !== draft);
        return later.length > 0 ? { base: saved, drafts: new Map(later) } : undefined;
      });
      const warnings = ((saved._warnings ?? []) as Values[]).map(({ message }) => message);
      toast([t("Saved."), ...warnings].join(" "), warnings.length > 0);
      if (!record) onCreated?.(saved);
    },
  });
  useEffect(() => {
    if (saving.error) form.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
  }, [saving.error]);

  function change(field: FieldInfo, value: Draft): void {
    setEdit((before) => {
      const drafts = new Map(before?.drafts).set(field.name, value);
      if (JSON.stringify(value) === JSON.stringify(storedValue(field))) drafts.delete(field.name);
      return drafts.size > 0 ? { base: before ? before.base : record, drafts } : undefined;
    });
  }
  const saveButton = (): HTMLElement | null | undefined =>
    form.current?.querySelector("[type=submit]");
  function restart(next: Edit | undefined): void {
    setEdit(next);
    saving.reset();
    if (!next) setDiscards(discards + 1);
    saveButton()?.focus();
  }

  const errors = errorsByField(saving.error);
  const fields = Object.values(object.fields).filter(
    (field) =>
      !field.system &&
      (!field.hidden || errors.has(field.name)) &&
      (isEditable(field) || (base && field.type !== "password")),
  );
  const isStale = saving.error instanceof ConflictError && saving.error.status === 412;

  return (
    <form
      ref={form}
      className="card"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        if (!saving.isPending && !isUploading && (edit || !record))
          saving.mutate(edit?.drafts ?? new Map());
      }}
    >
      <div key={discards} className="fields padded">
        {fields.map((field) =>
          isEditable(field) ? (
            <FieldEditor
              key={field.name}
              field={field}
              object={object.name}
              value={
                edit?.drafts.has(field.name)
                  ? (edit.drafts.get(field.name) ?? null)
                  : storedValue(field)
              }
              choices={choicesFor(field.name)}
              error={errors.get(field.name)}
              onChange={(value) => change(field, value)}
            />
          ) : (
            <FieldReader key={field.name} field={field} value={storedValue(field)} />
          ),
        )}
      </div>
      {mayWrite && (
        <div className="save-bar stack">
          {isStale && base && record && edit ? (
            <StaleNotice
              object={object}
              base={base}
              record={record}
              onRebase={() => restart({ ...edit, base: record })}
            />
          ) : (
            <Failure error={saving.error} />
          )}
          <div className="row form-actions">
            {edit && <Button onClick={() => restart(undefined)}>{t("Discard changes")}</Button>}
            <Button
              type="submit"
              tone="primary"
              isBusy={saving.isPending || isUploading}
              aria-disabled={saving.isPending || isUploading || (record && !edit)}
            >
              {record ? t("Save") : t("Create")}
            </Button>
          </div>
        </div>
      )}
    </form>
  );
}
