import type { Caller } from "@plinth/types";

/** Whom a limit counts against: a user, the operator, or all anonymous callers at one address. */
export function callerKey(
  { isOperator, user, request }: Caller,
  address: string = request?.address ?? "",
): string {
  if (user) return `of user ${user.id}`;
  return isOperator ? "of the operator" : `from ${address}`;
}
