import {
  type ErrorBody,
  InternalError,
  type Json,
  type JsonText,
  PlinthError,
  type Translate,
} from "@plinth/types";

export interface Reply {
  /** 200 unless given. */
  readonly status?: number;
  readonly body?: Json | JsonText;
  /** In place of JSON. `headers` then has its type. */
  readonly content?: string | Uint8Array | ReadableStream<Uint8Array>;
  readonly headers?: Readonly<Record<string, string>>;
  /** Each is the value of one `Set-Cookie` header. */
  readonly cookies?: readonly string[];
}

/** A protocol's own form of an error. */
export type ErrorShape = (error: ErrorBody, correlationId: string) => Json;

/** Only Plinth's own errors are fit to show. Of any other, the caller learns the request's id. */
export function errorReply(
  thrown: unknown,
  path: string,
  requestId: string,
  translate?: Translate,
): Reply {
  const error = thrown instanceof PlinthError ? thrown : new InternalError(thrown);
  const { status } = error;
  const body = error.toBody(translate);
  const details = status >= 500 ? { ...body.details, request_id: requestId } : body.details;

  const headers: Record<string, string> = {};
  if (status === 401) headers["www-authenticate"] = "Bearer";
  if (status === 405) headers.allow = "POST";
  if (status === 408) headers.connection = "close";
  if (status === 429 || status === 503) headers["retry-after"] = String(details.retry_after ?? 1);
  // Clients of the account routes read the message from `detail`.
  const isAccountRoute = path.includes("/api/v1/");
  return {
    status,
    headers,
    body: { error: { ...body, details }, ...(isAccountRoute && { detail: body.message }) },
  };
}

/** A `Content-Disposition`. The name is anybody's text, so it goes in encoded, and plainly for old clients. */
export function disposition(kind: "inline" | "attachment", name: string): string {
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );
  return `${kind}; filename="${name.replace(/[^\w .-]/g, "_")}"; filename*=UTF-8''${encoded}`;
}
