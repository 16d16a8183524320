import type { Mail } from "@plinth/types";

/** The mail as nodemailer takes it. A bare text would be read as a list of addresses. */
export function messageOf({ to, ...rest }: Mail): object {
  return { ...rest, to: { name: "", address: to } };
}
