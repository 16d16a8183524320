import { type Action, type Field, isBuiltInField, type ObjectModel } from "@plinth/schema";
import {
  type Caller,
  ForbiddenError,
  InvalidRequestError,
  msg,
  type PlinthError,
  quote,
  type Text,
  UnauthorizedError,
} from "@plinth/types";

export function isAnonymous({ isSystem, isOperator, user }: Caller): boolean {
  return !isSystem && !isOperator && !user;
}

export function signInFirst(hint: Text = ""): UnauthorizedError {
  return new UnauthorizedError(
    msg`This needs a credential. Sign in at /api/v1/auth/login, and send the token as \`Authorization: Bearer <token>\`.${hint}`,
    "NO_AUTH_HEADER",
  );
}

export function lackOf(permission: string, hint: Text = ""): ForbiddenError {
  return new ForbiddenError({
    message: msg`You lack the permission ${quote(permission)} for this.${hint}`,
    details: { required_permission: permission },
  });
}

export function projectNeeded(name: string): InvalidRequestError {
  return new InvalidRequestError({
    message: msg`Each record of ${quote(name)} belongs to a project. Name one in the X-Project-ID header or, in code, as the context's \`project\`.`,
    details: { parameter: "X-Project-ID" },
  });
}

/** In development, which key of which file would allow it. */
function hintFor({ request, user, credential }: Caller, object: ObjectModel, action: Action): Text {
  if (!request?.isDev || object.builtIn || credential?.kind === "developer_key") return "";
  const { key, file } = object.permissions.keyFor(action);
  const isOutsideProject = object.scope === "global" && typeof user?.project_id === "string";
  const role = user
    ? ((isOutsideProject ? undefined : user.roles?.[0]) ?? "authenticated")
    : "public";
  return msg` To allow it, add ${quote(role)} to ${quote(key)} in ${file}.`;
}

/** For a caller who has a grant, but none that covers this record. */
export function recordRefusal(caller: Caller, object: ObjectModel, action: Action): PlinthError {
  const { key, file } = object.permissions.keyFor(action);
  const hint =
    caller.request?.isDev && !object.builtIn
      ? msg` No grant under ${quote(key)} in ${file} covers this record for you.`
      : "";
  return refusalFor(caller, object, action, hint);
}

export function refusalFor(
  caller: Caller,
  object: ObjectModel,
  action: Action,
  hint: Text = hintFor(caller, object, action),
): PlinthError {
  const lacksProject = object.scope === "project" && caller.project === undefined;
  if (isAnonymous(caller))
    return signInFirst(
      lacksProject ? msg` An anonymous caller names a project with its X-API-Key.` : hint,
    );
  if (lacksProject) return projectNeeded(object.name);

  const permission = `${object.permissions.resources[0]}:${action}`;
  if (object.builtIn && (action === "create" || action === "delete")) {
    return new ForbiddenError({
      message: msg`Records of ${quote(object.name)} are made and ended only by the routes under /api/v1.`,
      details: { required_permission: permission },
    });
  }
  return lackOf(permission, hint);
}

export function fieldRefusal(
  { request }: Caller,
  object: ObjectModel,
  field: Field,
): ForbiddenError {
  const name = quote(field.name);
  const hint =
    request?.isDev && !isBuiltInField(object.name, field.name)
      ? msg` To allow it, name one of your roles in its \`editable_by\`.`
      : "";
  let message = msg`You may not change ${name}. Leave it out.${hint}`;
  if (field.readonly)
    message = msg`${name} is read-only: only trusted code writes it. Leave it out.`;
  if (object.permissions.reserved.has(field))
    message = msg`${name} is set by the runtime or an administrator, and cannot be given here. Leave it out.`;
  return new ForbiddenError({
    message,
    details: {
      field: field.name,
      required_permission: `${object.permissions.resources[0]}:update`,
    },
  });
}

export function actionRefusal(caller: Caller, object: ObjectModel, action: string): PlinthError {
  const isOrdinary =
    isAnonymous(caller) || (object.scope === "project" && caller.project === undefined);
  if (isOrdinary || !object.permissions.actions.has(action))
    return refusalFor(caller, object, "update");
  const hint = caller.request?.isDev
    ? msg` To allow it, name one of your roles in its \`allow\`.`
    : "";
  return new ForbiddenError({
    message: msg`You may not run ${quote(action)} here.${hint}`,
    details: { action },
  });
}
