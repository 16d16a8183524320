import type { Session } from "@plinth/core";
import {
  type ErrorBody,
  type ErrorCode,
  InvalidRequestError,
  type Json,
  type Text,
} from "@plinth/types";
import type { Context } from "hono";
import { readBody } from "../http/body.ts";
import type { ErrorShape } from "../http/reply.ts";

/** Ours, in the range that JSON-RPC leaves to servers. */
const CODES: Readonly<Record<ErrorCode, number>> = {
  INVALID_REQUEST: -32_000,
  VALIDATION_ERROR: -32_001,
  UNAUTHORIZED: -32_002,
  FORBIDDEN: -32_003,
  NOT_FOUND: -32_004,
  CONFLICT: -32_005,
  LIMIT_EXCEEDED: -32_006,
  RATE_LIMIT_EXCEEDED: -32_007,
  NOT_IMPLEMENTED: -32_008,
  UNAVAILABLE: -32_009,
  INTERNAL_ERROR: -32_603,
};

const STANDARD = { parse: -32_700, request: -32_600, method: -32_601, params: -32_602 };

/** A fault in the message itself, for which JSON-RPC has a code. */
export class MessageError extends InvalidRequestError {
  constructor(kind: keyof typeof STANDARD, init: Text) {
    super({ message: init, details: { rpc_code: STANDARD[kind] } });
  }
}

export function errorResponse({ code, message, details }: ErrorBody, id: Json): Json {
  const { rpc_code: standard, ...rest } = details;
  return {
    jsonrpc: "2.0",
    id,
    error: { code: standard ?? CODES[code], message, data: { code, details: rest } },
  };
}

/** For a request that fails as a whole. */
export const asRpcError: ErrorShape = (error) => errorResponse(error, null);

export async function readMessage(context: Context, session: Session): Promise<unknown> {
  try {
    return await readBody(context, session.limits);
  } catch (error) {
    throw error instanceof InvalidRequestError
      ? new MessageError("parse", error.toBody(session.translate).message)
      : error;
  }
}
