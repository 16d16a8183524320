import { countingById, reading } from "../../api/operations/define.ts";
import { requireOperator } from "../../api/operations/guards.ts";
import { COUNT, RECORDS, TEXT } from "../../api/operations/schemas.ts";
import type { RoutedOperation } from "../../kernel/operation.ts";
import { JOB_STATUSES, listJobs } from "./list.ts";
import { cancelJobs, retryJobs, runJob } from "./manage.ts";

/** What the operator can do with jobs. */
export const JOB_OPERATIONS: readonly RoutedOperation[] = [
  reading({
    name: "admin.listJobs",
    description: "Lists what is scheduled, has failed and waits, with each one's last result",
    route: { method: "GET", path: "/api/v1/admin/jobs", input: "url" },
    input: { status: { enum: [...JOB_STATUSES] }, name: TEXT, limit: COUNT, skip: COUNT },
    output: RECORDS,
    authorise: requireOperator,
    run: listJobs,
  }),
  countingById(
    {
      name: "admin.runJobs",
      description: "Makes a job due at once, by its id or its schedule's name",
      route: { method: "POST", path: "/api/v1/admin/jobs/:id/run", input: "id" },
    },
    (session, which) => runJob(session, which).then(() => 1),
  ),
  countingById(
    {
      name: "admin.retryJobs",
      description: "Tries a failed job again, or all dead letters of one name",
      route: { method: "POST", path: "/api/v1/admin/jobs/:id/retry", input: "id" },
    },
    retryJobs,
  ),
  countingById(
    {
      name: "admin.cancelJobs",
      description: "Removes a job, or all dead letters of one name",
      route: { method: "DELETE", path: "/api/v1/admin/jobs/:id", input: "id" },
    },
    cancelJobs,
  ),
];
