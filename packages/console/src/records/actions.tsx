import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useSignIn } from "../app/signed-in.ts";
import { type Drafts, defaultOf, switchedOff, valuesFrom } from "../controls/drafts.ts";
import { t } from "../i18n/t.ts";
import type { ActionInfo } from "../metadata/objects.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Failure } from "../ui/states.tsx";
import { errorsByField, FieldEditor } from "./field-editor.tsx";
import { refreshRecords } from "./live.ts";
import type { ObjectProps } from "./with-object.tsx";

interface ActionProps extends ObjectProps {
  /** Null for the object's global actions. */
  readonly id: string | null;
}

function ActionForm({
  object,
  id,
  name,
  onClose,
}: ActionProps & { name: string; onClose(): void }): ReactNode {
  const { api, me } = useSignIn();
  const { label, description, confirm_text: question, params } = object.actions[name] as ActionInfo;
  const [drafts, setDrafts] = useState<Drafts>(new Map());
  const running = useMutation({
    mutationFn: async () =>
      api.object(object.name).execute(name, id, { ...switchedOff(params), ...valuesFrom(drafts) }),
    onSuccess: refreshRecords,
  });
  if (running.isSuccess) {
    return (
      <>
        <p className="notice good" role="status">
          {t("The action has run.")}
        </p>
        {running.data !== null && <pre>{JSON.stringify(running.data, null, 2)}</pre>}
        <div className="row form-actions">
          <Button tone="primary" autoFocus onClick={onClose}>
            {t("Done")}
          </Button>
        </div>
      </>
    );
  }
  return (
    <form
      className="stack"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        if (!running.isPending) running.mutate();
      }}
    >
      {(question ?? description) && <p>{question ?? description}</p>}
      {Object.values(params).map((field) => (
        <FieldEditor
          key={field.name}
          field={field}
          value={
            drafts.has(field.name) ? (drafts.get(field.name) ?? null) : defaultOf(field, me.id)
          }
          error={errorsByField(running.error).get(field.name)}
          onChange={(value) => setDrafts((before) => new Map(before).set(field.name, value))}
        />
      ))}
      <Failure error={running.error} />
      <div className="row form-actions">
        <Button onClick={onClose}>{t("Cancel")}</Button>
        <Button type="submit" tone="primary" isBusy={running.isPending}>
          {label}
        </Button>
      </div>
    </form>
  );
}

/** An action may end the right to run it, so its dialog outlasts its button. */
export function ActionButtons({
  object,
  id,
  allowed,
}: ActionProps & { allowed?: readonly string[] }): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const close = (): void => setChosen(undefined);
  return Object.entries(object.actions)
    .filter(([, { type }]) => (type === "global") === (id === null))
    .filter(([name]) => !allowed || allowed.includes(name) || chosen === name)
    .map(([name, { label }]) => (
      <span key={name}>
        <Button onClick={() => setChosen(name)}>{label}</Button>
        {chosen === name && (
          <Dialog title={label} onClose={close}>
            <ActionForm object={object} id={id} name={name} onClose={close} />
          </Dialog>
        )}
      </span>
    ));
}
