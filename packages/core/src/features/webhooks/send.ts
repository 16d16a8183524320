import { type Automation, fillText, placeholdersIn, type WebhookAction } from "@plinth/schema";
import { askedPause, DAY_MS, type Json, own, reasonOf, type Values } from "@plinth/types";
import type { Attempt } from "../../kernel/queue/consumer.ts";
import { type Consumer, jobConsumer } from "../../kernel/queue/consumer.ts";
import { enqueue } from "../../kernel/queue/queue.ts";
import { OVER_A_DAY, RetryAfter } from "../../kernel/queue/retries.ts";
import type { Session } from "../../kernel/session.ts";
import { currentTraceparent } from "../../kernel/tracing.ts";
import { sign } from "./signature.ts";

const TRY_MS = 15_000;
/** When the app closes, a try gets this long to end by itself. */
const CLOSING_MS = 2_000;

interface Target {
  /** Absent if a value would lead out of its place in the path. */
  readonly url: string | undefined;
  readonly secret: string | undefined;
  readonly headers: Record<string, string>;
}

/** A webhook as the queue holds it, encrypted. */
interface Queued {
  readonly automation: string;
  /** The step's `url` as it was written, and whether it was the automation's only webhook. */
  readonly step: { readonly written: string; readonly isOnly: boolean };
  /** Those of the placeholders in the URL and the headers. */
  readonly values: Values;
  readonly target: Target;
  readonly body: string;
}

function webhooksOf(automation: Automation | undefined): WebhookAction[] {
  return automation?.steps.flatMap(({ action }) => (action.kind === "webhook" ? action : [])) ?? [];
}

function pathsIn({ url, headers }: WebhookAction): string[] {
  return placeholdersIn([url, ...headers.values()].flat()).map(({ path }) => path);
}

function inUrl(text: string): string {
  return encodeURIComponent(text.toWellFormed());
}

function inHeader(text: string): string {
  return text.replace(/[^ -~]+/g, inUrl);
}

function targetOf({ url: template, secret, headers }: WebhookAction, values: Values): Target {
  const url = fillText(template, values, inUrl);
  // No encoding keeps a URL's parser from following `..`.
  const climbs = /\/\.\.?(\/|$)/.test(url.split(/[?#]/, 1)[0] ?? "") && template.length > 1;
  const filled = [...headers].map(([name, value]) => [name, fillText(value, values, inHeader)]);
  return { url: climbs ? undefined : url, secret, headers: Object.fromEntries(filled) };
}

/** Each step has a lane of its own, so that its receiver holds up no other. */
export async function queueWebhook(
  session: Session,
  automation: Automation,
  action: WebhookAction,
  values: Values,
  body: { type: string; timestamp: string; data: Json },
): Promise<void> {
  const all = webhooksOf(automation);
  const queued: Queued = {
    automation: automation.name,
    step: { written: action.written, isOnly: all.length === 1 },
    values: Object.fromEntries(pathsIn(action).map((path) => [path, own(values, path) ?? null])),
    target: targetOf(action, values),
    body: JSON.stringify(body),
  };
  const name = queued.step.isOnly
    ? automation.name
    : `${automation.name}#${all.indexOf(action) + 1}`;
  const data = { to: new URL(fillText(action.url, {})).host };
  const payload = session.engine.host.vault.encrypt(queued);
  await enqueue(session, jobConsumer("webhook", name), { data, payload });
}

/** A wrong address or secret may have been mended since. If its step cannot be told for sure, it goes where it was meant to. */
function currentTarget({ engine }: Session, { automation, step, values, target }: Queued): Target {
  const all = webhooksOf(engine.model.automations.get(automation));
  const [action, twin] = all.filter(
    ({ written }) => written === step.written || (step.isOnly && all.length === 1),
  );
  const fits = action && !twin && pathsIn(action).every((path) => Object.hasOwn(values, path));
  return fits ? targetOf(action, values) : target;
}

function headersFor(
  { session, entry }: Attempt,
  { headers, secret }: Target,
  body: string,
): Record<string, string> {
  const signed = { id: `msg_${entry.id}`, timestamp: String(Math.floor(Date.now() / 1000)), body };
  const traceparent = currentTraceparent(session.caller);
  return {
    "content-type": "application/json",
    "user-agent": "Plinth",
    "x-correlation-id": session.caller.request?.correlationId ?? entry.id,
    ...(traceparent && { traceparent }),
    ...headers,
    "webhook-id": signed.id,
    "webhook-timestamp": signed.timestamp,
    ...(secret && { "webhook-signature": sign(signed, secret) }),
  };
}

/** Gives the signal that ends a try, and the function that lets go of it. */
function limitTry(stopping: AbortSignal | undefined): [AbortSignal, () => void] {
  const controller = new AbortController();
  const endAfter = (ms: number, reason: string): NodeJS.Timeout =>
    setTimeout(() => controller.abort(new Error(reason)), ms).unref();
  const timer = endAfter(TRY_MS, `there was no answer in ${TRY_MS / 1000} seconds`);
  const onStop = (): unknown => endAfter(CLOSING_MS, "the app was closed before the answer came");
  stopping?.addEventListener("abort", onStop);
  return [
    controller.signal,
    () => {
      clearTimeout(timer);
      stopping?.removeEventListener("abort", onStop);
    },
  ];
}

/** The answer's body is never read, so a receiver can fill neither the memory nor the log. */
async function post(attempt: Attempt): Promise<void> {
  const { session, stopping } = attempt;
  const { vault, sendWebhook } = session.engine.host;
  const queued = vault.decrypt<Queued>(await attempt.payload());
  const [{ body }, target] = [queued, currentTarget(session, queued)];
  if (target.url === undefined)
    throw new RetryAfter(
      Infinity,
      "A value in the URL is `.` or `..`, which would lead to another path.",
    );

  const [signal, release] = limitTry(stopping);
  const headers = headersFor(attempt, target, body);
  const response = await sendWebhook(target.url, {
    method: "POST",
    redirect: "manual",
    headers,
    body,
    signal,
  })
    .catch((error) =>
      Promise.reject(new Error(`The receiver was not reached: ${reasonOf(error.cause ?? error)}`)),
    )
    .finally(release);
  await response.body?.cancel().catch(() => {});
  if (response.ok) return;

  const { status } = response;
  const note = status < 400 ? ", and a redirect is not followed" : "";
  const pause = status === 410 ? Infinity : Math.min(askedPause(response) ?? 0, DAY_MS);
  throw new RetryAfter(pause, `The receiver answered ${status}${note}.`);
}

export const WEBHOOK_CONSUMER: Consumer = {
  retries: OVER_A_DAY,
  width: 8,
  handle: (attempt) => attempt.leased(() => post(attempt)),
};
