import { createRequire } from "node:module";
import { join } from "node:path";
import type * as OpenTelemetry from "@opentelemetry/api";
import { type Caller, PlinthError } from "@plinth/types";
import type { Operation } from "./operation.ts";

/*
 * Spans, for a program that has set up OpenTelemetry. It must be the program's own copy of the API, which
 * ignores a provider that an older copy has registered.
 */

const REGISTRY = Symbol.for("opentelemetry.js.api.1");
const TRACEPARENT = /^00-(?!0{32})([\da-f]{32})-(?!0{16})([\da-f]{16})-([\da-f]{2})$/;

/** Null once it has been looked for in vain. */
let api: typeof OpenTelemetry | null | undefined;

function loadApi(): typeof OpenTelemetry | null {
  for (const from of [import.meta.url, join(process.cwd(), "index.js")]) {
    try {
      return createRequire(from)("@opentelemetry/api");
    } catch {
      // It may be beside the program, and not beside Plinth.
    }
  }
  process.emitWarning(
    "Plinth makes no spans, since it cannot find @opentelemetry/api. Install it.",
  );
  return null;
}

function activeApi(): typeof OpenTelemetry | null {
  if (!Reflect.get(globalThis, REGISTRY)?.trace) return null;
  if (api === undefined) api = loadApi();
  return api;
}

export function isTracing(): boolean {
  return activeApi() !== null;
}

/** The header's value, if it is a W3C `traceparent`. */
export function readTraceparent(header: string | undefined): string | undefined {
  return header !== undefined && TRACEPARENT.test(header) ? header : undefined;
}

/** What to pass on: the running span, or else the `traceparent` that came in. */
export function currentTraceparent({ request }: Caller): string | undefined {
  const span = activeApi()?.trace.getActiveSpan()?.spanContext();
  const flags = span?.traceFlags.toString(16).padStart(2, "0");
  return (
    readTraceparent(span && `00-${span.traceId}-${span.spanId}-${flags}`) ?? request?.traceparent
  );
}

export interface SpanOptions {
  /** A server's span follows the running one, if the program has one. A consumer's never does. */
  readonly kind: "SERVER" | "INTERNAL" | "CONSUMER";
  readonly traceparent?: string;
  readonly attributes?: OpenTelemetry.Attributes;
}

/** What the work can say about its span, once it knows. */
export interface Span {
  setAttribute(name: string, value: number): unknown;
}

function parentFor(
  { context, trace, ROOT_CONTEXT }: typeof OpenTelemetry,
  { kind, traceparent = "" }: SpanOptions,
): OpenTelemetry.Context {
  const around = kind === "CONSUMER" ? ROOT_CONTEXT : context.active();
  const [, traceId, spanId, flags = ""] = TRACEPARENT.exec(traceparent) ?? [];
  if (!traceId || !spanId || trace.getSpan(around)) return around;
  const traceFlags = Number.parseInt(flags, 16);
  return trace.setSpanContext(around, { traceId, spanId, traceFlags, isRemote: true });
}

/** Runs the work in a span. An error's message may quote a value, so the span gets only its code. */
export function traced<T>(
  name: string,
  options: SpanOptions,
  work: (span?: Span) => Promise<T>,
): Promise<T> {
  const otel = activeApi();
  if (!otel) return work();
  const settings = { kind: otel.SpanKind[options.kind], attributes: options.attributes };
  const tracer = otel.trace.getTracer("plinth");
  return tracer.startActiveSpan(name, settings, parentFor(otel, options), async (span) => {
    try {
      return await work(span);
    } catch (error) {
      span.setAttribute("error.type", error instanceof PlinthError ? error.code : "_OTHER");
      span.setStatus({ code: otel.SpanStatusCode.ERROR });
      throw error;
    } finally {
      span.end();
    }
  });
}

const INTERNAL: SpanOptions = { kind: "INTERNAL" };

/** The operation, with each of its runs in a span. */
export function withSpans<Given extends Operation>(operation: Given): Given {
  const { name, run, runAsJson } = operation;
  const wrap =
    <T>(method: (...given: Parameters<Operation["run"]>) => Promise<T>): typeof method =>
    (session, input) =>
      traced(name, INTERNAL, () => method(session, input));
  return { ...operation, run: wrap(run), runAsJson: runAsJson && wrap(runAsJson) };
}
