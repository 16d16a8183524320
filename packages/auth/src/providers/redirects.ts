import type { Session } from "@plinth/core";
import { invalid } from "@plinth/schema";
import { msg, type PlinthError } from "@plinth/types";

/** Where a browser goes once it is back from a provider. */
export interface Destination {
  readonly url: string;
  /** The front end's own value, which it gets back to know that it has started this. */
  readonly state: string | undefined;
}

const LONGEST_URL = 1_000;
const LONGEST_STATE = 200;

/** `base` is the server's own URL. */
export function readDestination(
  { engine }: Session,
  base: string,
  query: URLSearchParams,
): Destination {
  const console = new URL(`${base}/console`).href;
  const given = query.get("redirect_to") ?? `${console}/signed-in`;
  const url = URL.canParse(given) && given.length <= LONGEST_URL ? new URL(given).href : "";
  const isConsole = `${url.split(/[?#]/)[0]}/`.startsWith(`${console}/`);
  const listed = engine.model.config.auth.redirectUrls.map((each) =>
    each.startsWith("/") ? new URL(base + each).href : each,
  );
  if (!isConsole && !listed.includes(url))
    throw invalid(
      "redirect_to",
      msg`\`redirect_to\` must be a page of the console, or exactly one of \`auth.redirect_urls\` in the config.`,
    );
  const state = query.get("state") ?? undefined;
  if (state !== undefined && state.length > LONGEST_STATE)
    throw invalid("state", msg`\`state\` has at most ${LONGEST_STATE} characters.`);
  return { url, state };
}

export function leadTo({ url, state }: Destination, outcome: Record<string, string>): string {
  const target = new URL(url);
  for (const [name, value] of Object.entries({ ...outcome, ...(state !== undefined && { state }) }))
    target.searchParams.set(name, value);
  return target.href;
}

const NAMED_REASONS = [
  "ACCESS_DENIED",
  "INVALID_STATE",
  "PROVIDER_ERROR",
  "ACCOUNT_EXISTS",
  "SIGNUP_CLOSED",
  "VERIFICATION_REQUIRED",
];

/** A refusal as the two parameters that OAuth has for one. Nothing that the provider has said is passed on. */
export function asParameters({ translate }: Session, error: PlinthError): Record<string, string> {
  const { message, details } = error.toBody(translate);
  const reason = NAMED_REASONS.find((each) => each === details.reason) ?? "REFUSED";
  return { error: reason.toLowerCase(), error_description: message };
}
