import { createHash } from "node:crypto";
import { allOf, LimitError, type Limits, msg, type Transaction } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { FILES, type Upload } from "../../records/attachments/table.ts";

/* The bytes that a caller has uploaded, and not yet put in a record, have a limit. */

/** Anonymous callers are told apart by a digest of their address. */
export function addressKey({ caller }: Session): string {
  return createHash("sha256")
    .update(caller.request?.address ?? "")
    .digest("base64url");
}

/** Adds the upload's row, unless that would take its sender over the limit. */
export async function insertWithinQuota(
  transaction: Transaction,
  upload: Upload & { charged_to: string },
  limits: Limits,
): Promise<void> {
  // The counter's lock makes uploads take turns, in all processes.
  await transaction.advance(FILES.name, 1, 0);
  const [sum] = await transaction.aggregate({
    table: FILES.name,
    where: allOf([
      { op: "=", column: "charged_to", value: upload.charged_to },
      // A process of an earlier release attaches a file without clearing the charge.
      { op: "unset", column: "record" },
    ]),
    groups: [],
    measures: [{ func: "sum", of: { column: "size" }, as: "bytes" }],
  });
  if (Number(sum?.bytes ?? 0) + upload.size > limits.unattached_bytes)
    throw new LimitError(
      msg`Your uploads that no record holds have too many bytes. Put them in records, or wait a day until they are removed.`,
      "unattached_bytes",
      limits,
    );
  await transaction.insert(FILES.name, upload);
}
