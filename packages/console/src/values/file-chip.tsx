import type { FileValue } from "@plinth/types";
import { useQuery } from "@tanstack/react-query";
import { Paperclip } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { useSignIn } from "../app/signed-in.ts";
import { formatBytes } from "../i18n/format.ts";
import { saveFile } from "../ui/save-file.ts";
import { toastFailure } from "../ui/toasts.tsx";

const PICTURES = /^image\/(png|jpeg|gif|webp|avif)$/;
const LARGEST_PREVIEW = 5_000_000;

/** Through the client, since an `img` could neither name the project nor refresh the token. */
function Preview({ id }: { id: string }): ReactNode {
  const { api } = useSignIn();
  const { data } = useQuery({
    queryKey: ["file", id],
    queryFn: async () => (await api.download(id)).blob(),
    staleTime: Infinity,
    gcTime: 30_000,
  });
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    if (!data) return;
    const made = URL.createObjectURL(data);
    setUrl(made);
    return () => URL.revokeObjectURL(made);
  }, [data]);
  return url ? <img src={url} alt="" /> : <Paperclip aria-hidden />;
}

export function FileChip({ file: { id, name, size, type, url } }: { file: FileValue }): ReactNode {
  const { api } = useSignIn();
  const label = name ?? url ?? "";
  if (id === null)
    return (
      <a className="file" href={url ?? undefined} target="_blank" rel="noreferrer">
        {label}
      </a>
    );
  return (
    <button
      type="button"
      className="file"
      onClick={() =>
        api
          .download(id)
          .then((response) => saveFile(response, label))
          .catch(toastFailure)
      }
    >
      {PICTURES.test(type ?? "") && (size ?? 0) < LARGEST_PREVIEW ? (
        <Preview id={id} />
      ) : (
        <Paperclip aria-hidden />
      )}
      <span>{label}</span>
      {size !== null && <span className="muted">{formatBytes(size)}</span>}
    </button>
  );
}
