import type { Field, ObjectModel } from "@plinth/schema";
import {
  type Caller,
  type Condition,
  ForbiddenError,
  msg,
  NEVER,
  type PlinthError,
  quote,
  UnauthorizedError,
  type User,
} from "@plinth/types";

export type Action = "read" | "create" | "update" | "delete";

/** One caller's rights. The planner and the write pipeline ask nothing else. */
export interface Access {
  /** Whether the object's metadata is open to the caller. */
  knows(object: ObjectModel): boolean;
  /** Whether any grant at all lets the caller do this. */
  allows(object: ObjectModel, action: Action): boolean;
  /** The records that the grants cover, as part of the query. Nothing means all of them. */
  rows(object: ObjectModel, action: Action): Condition | undefined;
  canRead(object: ObjectModel, field: Field): boolean;
  canEdit(object: ObjectModel, field: Field): boolean;
}

export const TRUSTED: Access = {
  knows: () => true,
  allows: () => true,
  rows: () => undefined,
  canRead: (_object, field) => !field.secret,
  canEdit: () => true,
};

const OPERATOR: Access = { ...TRUSTED, canEdit: (_object, field) => !field.readonly };

const NOBODY: Access = {
  knows: () => false,
  allows: () => false,
  rows: () => NEVER,
  canRead: () => false,
  canEdit: () => false,
};

export function holdsEverything(user: User | undefined): boolean {
  return user?.permissions?.includes("admin:all") ?? false;
}

/** What is not granted is denied, and only operators hold a grant. */
export function accessFor(caller: Caller): Access {
  if (caller.isSystem) return TRUSTED;
  return caller.isOperator || holdsEverything(caller.user) ? OPERATOR : NOBODY;
}

export function isAnonymous({ isSystem, isOperator, user }: Caller): boolean {
  return !isSystem && !isOperator && !user;
}

export function signInFirst(): UnauthorizedError {
  return new UnauthorizedError(
    msg`This needs a credential. Send the operator key in the X-Operator-Key header.`,
    "NO_AUTH_HEADER",
  );
}

export function refusalFor(caller: Caller, object: ObjectModel, action: Action): PlinthError {
  if (isAnonymous(caller)) return signInFirst();
  const permission = `${object.name}:${action}`;
  return new ForbiddenError({
    message: msg`You lack the permission ${quote(permission)} for this.`,
    details: { required_permission: permission },
  });
}
