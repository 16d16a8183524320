import type { FileValue } from "@plinth/types";
import { useMutation } from "@tanstack/react-query";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { useSignIn } from "../app/signed-in.ts";
import { t } from "../i18n/t.ts";
import { Button } from "../ui/button.tsx";
import { messageOf } from "../ui/states.tsx";
import { FileChip } from "../values/file-chip.tsx";
import type { ControlProps } from "./control-props.ts";

/** A form is not saved while a mutation with this key runs. */
export const UPLOADING: readonly string[] = ["upload"];

export function FileControl({
  field,
  wiring,
  value,
  object = "",
  onChange,
}: ControlProps): ReactNode {
  const records = useSignIn().api.object(object);
  const files = [value ?? []].flat() as FileValue[];
  const set = (next: FileValue[]): void => onChange(field.multiple ? next : (next.at(-1) ?? null));
  const upload = useMutation({
    mutationKey: UPLOADING,
    async mutationFn(chosen: File[]) {
      const all = [...files];
      for (const file of chosen) {
        all.push(await records.upload(field.name, file));
        set([...all]);
      }
    },
  });

  return (
    <>
      <input
        {...wiring}
        type="file"
        multiple={field.multiple}
        accept={
          field.accept?.map((entry) => (/^\w+$/.test(entry) ? `.${entry}` : entry)).join() ??
          (field.type === "image" ? "image/*" : undefined)
        }
        disabled={upload.isPending}
        onChange={({ target }) => {
          upload.mutate([...(target.files ?? [])]);
          target.value = "";
        }}
      />
      {upload.isPending && (
        <p className="hint" role="status">
          {t("Uploading…")}
        </p>
      )}
      {upload.error && (
        <p className="field-error" role="alert">
          {messageOf(upload.error)}
        </p>
      )}
      {files.length > 0 && (
        <div className="items">
          {files.map((file) => (
            <span key={file.id ?? file.url} className="chip">
              <FileChip file={file} />
              <Button
                icon={X}
                tone="quiet"
                label={t("Remove")}
                onClick={() => set(files.filter((other) => other !== file))}
              />
            </span>
          ))}
        </div>
      )}
    </>
  );
}
