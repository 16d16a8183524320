import type { Values } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { announce, append, consumersOf } from "./append.ts";

const AUTH_EVENTS = [
  "signed_up",
  "sign_up_contested",
  "user_created",
  "verified",
  "user_deleted",
  "activated",
  "deactivated",
  "email_changed",
  "role_changed",
  "roles_changed",
  "logged_in",
  "logged_out",
  "login_failed",
  "token_reused",
  "password_changed",
  "password_reset",
  "email_change_requested",
  "login_code_sent",
  "identity_linked",
  "identity_unlinked",
  "mfa_enabled",
  "mfa_disabled",
  "mfa_failed",
  "recovery_code_used",
  "recovery_codes_replaced",
  "passkey_added",
  "passkey_removed",
  "key_created",
  "key_revoked",
  "project_created",
  "project_key_rotated",
  "project_transferred",
  "invitation_created",
  "invitation_revoked",
  "invitation_redeemed",
] as const;

export type AuthEvent = (typeof AUTH_EVENTS)[number];

export const AUTH_EVENT_NAMES: readonly string[] = AUTH_EVENTS.map((each) => `auth.${each}`);

export async function recordAuthEvent(
  session: Session,
  event: AuthEvent,
  payload: Values,
): Promise<void> {
  const name = `auth.${event}`;
  const { project } = session.caller;
  const stream = typeof payload.user_id === "string" ? `auth ${payload.user_id}` : undefined;
  await append(session, {
    name,
    payload,
    project,
    stream: consumersOf(session, name).length > 0 ? stream : undefined,
  });
  announce(session, { name, project, payload });
}
