import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { outside } from "../app/connection.ts";
import { t } from "../i18n/t.ts";

const ASK_EVERY_MS = 60_000;

/** Stands above each of the operator's pages, from a backup's failure until the next success. */
export function BackupNotice(): ReactNode {
  const { data } = useQuery({
    queryKey: ["backups"],
    queryFn: () => outside.admin.listJobs({ name: "plinth:backup" }),
    refetchInterval: ASK_EVERY_MS,
  });
  const error = data?.items[0]?.last_result?.error;
  if (!error) return null;
  return (
    <div className="notice danger banner" role="alert">
      <strong>{t("The last scheduled backup has failed.")}</strong>
      <pre>{error}</pre>
    </div>
  );
}
