import type { AccountOperationName } from "@plinth/core";

export type Source = "url" | "body" | "id" | "id and body";

interface AccountRoute {
  readonly method: string;
  readonly path: string;
  readonly operation: AccountOperationName;
  /** Where the operation's input is. */
  readonly input: Source;
  readonly status?: number;
  /** Whether it is a way in, for those who are not signed in. */
  readonly isForVisitors?: boolean;
}

/** Login, refresh and logout are apart, since they may use cookies. */
export const PLAIN_ROUTES: readonly AccountRoute[] = [
  {
    method: "POST",
    path: "/auth/register",
    operation: "register",
    input: "body",
    status: 201,
    isForVisitors: true,
  },
  {
    method: "GET",
    path: "/auth/verify-email",
    operation: "verifyEmail",
    input: "url",
    isForVisitors: true,
  },
  {
    method: "POST",
    path: "/auth/resend-verification",
    operation: "resendVerification",
    input: "body",
    isForVisitors: true,
  },
  {
    method: "POST",
    path: "/auth/forgot-password",
    operation: "forgotPassword",
    input: "body",
    isForVisitors: true,
  },
  {
    method: "POST",
    path: "/auth/reset-password",
    operation: "resetPassword",
    input: "body",
    isForVisitors: true,
  },
  {
    method: "GET",
    path: "/auth/settings",
    operation: "settings",
    input: "url",
    isForVisitors: true,
  },
  {
    method: "POST",
    path: "/auth/setup",
    operation: "setUp",
    input: "body",
    status: 201,
    isForVisitors: true,
  },
  { method: "GET", path: "/auth/me", operation: "me", input: "url" },
  { method: "PATCH", path: "/auth/me", operation: "updateMe", input: "body" },
  { method: "POST", path: "/auth/change-password", operation: "changePassword", input: "body" },
  { method: "GET", path: "/auth/developer-keys", operation: "listKeys", input: "url" },
  {
    method: "POST",
    path: "/auth/developer-keys",
    operation: "createKey",
    input: "body",
    status: 201,
  },
  {
    method: "DELETE",
    path: "/auth/developer-keys/:id",
    operation: "revokeKey",
    input: "id",
    status: 204,
  },
  { method: "GET", path: "/projects", operation: "listProjects", input: "url" },
  { method: "POST", path: "/projects", operation: "createProject", input: "body", status: 201 },
  { method: "POST", path: "/projects/:id/rotate-key", operation: "rotateProjectKey", input: "id" },
  { method: "GET", path: "/invitations", operation: "listInvitations", input: "url" },
  { method: "POST", path: "/invitations", operation: "invite", input: "body", status: 201 },
  { method: "POST", path: "/invitations/redeem", operation: "redeemInvitation", input: "body" },
  {
    method: "DELETE",
    path: "/invitations/:id",
    operation: "revokeInvitation",
    input: "id",
    status: 204,
  },
  { method: "GET", path: "/admin/users", operation: "listUsers", input: "url" },
  { method: "POST", path: "/admin/users", operation: "createUser", input: "body", status: 201 },
  { method: "PATCH", path: "/admin/users/:id", operation: "updateUser", input: "id and body" },
  {
    method: "POST",
    path: "/admin/users/:id/deactivate",
    operation: "deactivateUser",
    input: "id and body",
  },
  { method: "GET", path: "/admin/permissions", operation: "listPermissions", input: "url" },
  { method: "GET", path: "/admin/problems", operation: "listProblems", input: "url" },
  { method: "GET", path: "/admin/events", operation: "listEvents", input: "url" },
  { method: "GET", path: "/admin/dead-letters", operation: "listDeadLetters", input: "url" },
  {
    method: "POST",
    path: "/admin/dead-letters/:id/retry",
    operation: "retryDeadLetters",
    input: "id",
  },
  { method: "DELETE", path: "/admin/dead-letters/:id", operation: "skipDeadLetters", input: "id" },
];

export const ACCOUNT_ROUTES: readonly AccountRoute[] = [
  ...(["login", "refresh"] as const).map(
    (operation): AccountRoute => ({
      method: "POST",
      path: `/auth/${operation}`,
      operation,
      input: "body",
      isForVisitors: true,
    }),
  ),
  { method: "POST", path: "/auth/logout", operation: "logout", input: "body", status: 204 },
  ...PLAIN_ROUTES,
];
