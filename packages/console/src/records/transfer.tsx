import { ApiError, type ImportOptions } from "@plinth/client";
import { useMutation } from "@tanstack/react-query";
import { Download, Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useSignIn } from "../app/signed-in.ts";
import { t } from "../i18n/t.ts";
import { Button } from "../ui/button.tsx";
import { Dialog, FormButton } from "../ui/dialog.tsx";
import { Input, Labelled } from "../ui/form.tsx";
import { saveFile } from "../ui/save-file.ts";
import { Failure, Message } from "../ui/states.tsx";
import { Table } from "../ui/table.tsx";
import { refreshRecords } from "./live.ts";
import type { View } from "./record-table.tsx";
import type { ObjectProps } from "./with-object.tsx";

const MOST_PROBLEMS_SHOWN = 100;

function Select({
  name,
  label,
  options,
}: {
  name: string;
  label: string;
  options: Readonly<Record<string, string>>;
}): ReactNode {
  return (
    <Labelled label={label}>
      {(wiring) => (
        <select {...wiring} name={name}>
          {Object.entries(options).map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
}

export function ExportButton({
  object,
  view: { filters, search, sort },
}: ObjectProps & { view: View }): ReactNode {
  const records = useSignIn().api.object(object.name);
  const save = async (format: string): Promise<void> =>
    saveFile(
      await records.export({ format: format as ImportOptions["format"], filters, search, sort }),
      `${object.name}.${format}`,
    );
  return (
    <FormButton
      text={t("Export")}
      icon={Download}
      submit={t("Export")}
      onSubmit={(typed) => save(typed("format"))}
    >
      <p className="muted">
        {t("The file has all records that match the search and the filters.")}
      </p>
      <Select
        name="format"
        label={t("Format")}
        options={{ csv: "CSV", xlsx: "Excel", json: "JSON", jsonl: "JSON Lines" }}
      />
    </FormButton>
  );
}

function RowProblems({
  problems,
}: {
  problems: readonly { row: number; column: string | null; message: string }[];
}): ReactNode {
  return (
    <Table
      label={t("Problems")}
      items={problems
        .slice(0, MOST_PROBLEMS_SHOWN)
        .map((problem, at) => ({ ...problem, id: String(at) }))}
      columns={[
        { label: t("Row"), cell: ({ row }) => row },
        { label: t("Column"), cell: ({ column }) => column },
        { label: t("Problem"), kind: "wrapped", cell: ({ message }) => <Message text={message} /> },
      ]}
    />
  );
}

function ImportForm({ object, onClose }: ObjectProps & { onClose(): void }): ReactNode {
  const records = useSignIn().api.object(object.name);
  const importing = useMutation({
    mutationFn({ file, ...given }: Record<string, FormDataEntryValue>) {
      return records.import(
        file as File,
        Object.fromEntries(Object.entries(given).filter(([, value]) => value !== "")),
      );
    },
    onSuccess: () => void refreshRecords(),
  });
  const { data: result, error, isPending } = importing;
  const details = error instanceof ApiError ? error.details : {};
  const problems = (details.errors ?? result?._warnings ?? []) as Parameters<
    typeof RowProblems
  >[0]["problems"];
  const isDone = result?.dry_run === false;
  const automatic = { "": t("Automatic") };

  return (
    <form
      className="stack"
      onChange={() => isPending || importing.reset()}
      onSubmit={(event) => {
        event.preventDefault();
        if (!isPending)
          importing.mutate(
            Object.fromEntries(
              new FormData(event.currentTarget, (event.nativeEvent as SubmitEvent).submitter),
            ),
          );
      }}
    >
      <Input
        name="file"
        type="file"
        label={t("File")}
        hint={t("CSV, Excel, JSON or JSON Lines. Either every record is imported, or none.")}
        required
      />
      <details open={details.parameter !== undefined || undefined}>
        <summary>{t("Options")}</summary>
        <div className="fields">
          <Input name="upsert_on" label={t("Update records that match on")} placeholder="id" />
          <Input name="ignore" label={t("Columns to leave out")} />
          <Select
            name="date_order"
            label={t("Date order")}
            options={{ ...automatic, dmy: "31/12/2026", mdy: "12/31/2026", ymd: "26/12/31" }}
          />
          <Select
            name="decimal"
            label={t("Decimal mark")}
            options={{ ...automatic, point: "1,234.5", comma: "1.234,5" }}
          />
          <Input name="encoding" label={t("Encoding")} placeholder={t("Automatic")} />
        </div>
      </details>
      <Failure error={error} />
      {result && (
        <div className="notice good" role="status">
          <p>
            {isDone
              ? t("Created {0} and updated {1}.", result.created, result.updated)
              : t(
                  "The file is fine. It would create {0} and update {1}.",
                  result.created,
                  result.updated,
                )}
          </p>
          {result.notes.map((note) => (
            <p key={note}>
              <Message text={note} />
            </p>
          ))}
        </div>
      )}
      {problems.length > 0 && <RowProblems problems={problems} />}
      <div className="row form-actions">
        <Button tone={isDone ? "primary" : undefined} onClick={onClose}>
          {isDone ? t("Done") : t("Cancel")}
        </Button>
        {!isDone && (
          <>
            <Button type="submit" name="dry_run" value="true" isBusy={isPending}>
              {t("Check")}
            </Button>
            <Button type="submit" tone="primary" isBusy={isPending}>
              {t("Import")}
            </Button>
          </>
        )}
      </div>
    </form>
  );
}

export function ImportButton({ object }: ObjectProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <Button icon={Upload} onClick={() => setOpen(true)}>
        {t("Import")}
      </Button>
      {isOpen && (
        <Dialog title={t("Import into {0}", object.label)} onClose={close}>
          <ImportForm object={object} onClose={close} />
        </Dialog>
      )}
    </>
  );
}
