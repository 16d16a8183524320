import type { Navigation, Redirect, Session } from "@plinth/core";
import { didYouMean, invalid, type Provider } from "@plinth/schema";
import {
  type Caller,
  ForbiddenError,
  type Message,
  msg,
  NotFoundError,
  PlinthError,
  quote,
  reasonOf,
} from "@plinth/types";
import { openTicket, sealTicket, spendTicket, type Ticket } from "../data/tickets.ts";
import { projectOf } from "../data/users.ts";
import type { Identifier } from "../identify/identifier.ts";
import { findUsable } from "../operations/redeem.ts";
import { requireMaySignUpAsEndUser } from "../operations/sign-up.ts";
import type { Services } from "../services.ts";
import { noteFailure } from "../sign-in/failures.ts";
import { recognised, requireMayEnter } from "../sign-in/sign-in.ts";
import { accountFor, followClaim, type Identity, identityId, ownerFor } from "./identity.ts";
import type { Checks } from "./protocol.ts";
import { asParameters, type Destination, leadTo, readDestination } from "./redirects.ts";

/* A browser's way to a provider and back. */

/** What is settled when it sets out. A cookie holds it meanwhile, and so binds the answer to that browser. */
interface Visit {
  readonly provider: string;
  readonly checks: Checks;
  readonly destination: Destination;
  readonly visitor: Pick<Caller, "project" | "credential">;
  readonly invitation?: string;
  /** The user who is linking an identity, and not signing in. */
  readonly linker?: string;
}

/** What the callback hands to a user who is linking an identity. */
export interface Linking {
  readonly user: string;
  readonly identity: Identity;
}

const PARAMETERS = ["redirect_to", "state", "api_key", "project", "invitation", "link"];

const NOT_STARTED_HERE = msg`This browser has not started this sign-in, or it has taken over ten minutes. Start it again.`;

const loadProtocol = () => import("./protocol.ts");

function refusal(reason: string, message: Message): ForbiddenError {
  return new ForbiddenError({ message, details: { reason } });
}

export function findProvider({ engine }: Session, name: string): Provider {
  const { providers } = engine.model.config.auth;
  const provider = providers.get(name);
  if (provider) return provider;
  throw new NotFoundError(
    msg`There is no provider ${quote(name)} under \`auth.providers\`. ${didYouMean(name, providers.keys())}`,
  );
}

function callbackOf({ base, id }: Navigation): string {
  return `${base}/api/v1/auth/oauth/${id}/callback`;
}

/** An error's cause may hold the provider's tokens, so only its messages are logged. */
function providerFailed(
  { logger }: Services,
  { name, label }: Provider,
  error: unknown,
): ForbiddenError {
  const { cause, error: code } = Object(error);
  const reasons = [error, cause].filter((each) => each instanceof Error).map(reasonOf);
  logger.warn(
    { provider: name, reason: reasons.join(": "), code },
    "a provider's answer was not accepted",
  );
  return refusal(
    "PROVIDER_ERROR",
    msg`Signing in with ${label} did not work. Try again. The server's log has the cause.`,
  );
}

/** A link cannot send headers, so the project may be named in the URL. */
async function readVisitor(
  identifier: Identifier,
  session: Session,
  query: URLSearchParams,
): Promise<Visit["visitor"]> {
  const headers = new Map([
    ["x-api-key", query.get("api_key")],
    ["x-project-id", query.get("project")],
  ]);
  const header = (name: string): string | undefined => headers.get(name) || undefined;
  const { project, credential } = [...headers.values()].some(Boolean)
    ? await identifier.identifyVisitor(session.engine, { header, peer: undefined })
    : session.caller;
  const invitation = query.get("invitation");
  if (invitation === null) return { project, credential };
  return { project: projectOf(await findUsable(session.as({ project }), invitation)) };
}

/** The link stands in a URL, and so works once. */
async function readLinker(
  session: Session,
  { id, query }: Navigation,
): Promise<string | undefined> {
  const link = query.get("link");
  if (link === null) return undefined;
  const ticket = openTicket<{ user: string; provider: string }>(session, "link_request", link);
  if (
    ticket?.provider === id &&
    (await session.atomically("record", (inside) => spendTicket(inside, ticket)))
  )
    return ticket.user;
  throw invalid(
    "link",
    msg`The link is not valid, has been used or has expired. Ask for a new one.`,
  );
}

/** Once the destination is known to be ours, a refusal goes there too. */
async function orBackTo(
  session: Session,
  destination: Destination,
  step: () => Promise<Redirect>,
): Promise<Redirect> {
  try {
    return await step();
  } catch (error) {
    if (!(error instanceof PlinthError) || error.status >= 500) throw error;
    return { location: leadTo(destination, asParameters(session, error)) };
  }
}

export async function setOut(
  services: Services,
  identifier: Identifier,
  session: Session,
  navigation: Navigation,
): Promise<Redirect> {
  const { id, base, query } = navigation;
  const provider = findProvider(session, id);
  const unknown = [...query.keys()].find((name) => !PARAMETERS.includes(name));
  if (unknown !== undefined)
    throw invalid(
      unknown,
      msg`There is no parameter ${quote(unknown)} here. ${didYouMean(unknown, PARAMETERS)}`,
    );
  const destination = readDestination(session, base, query);

  return orBackTo(session, destination, async () => {
    const invitation = query.get("invitation") ?? undefined;
    if (invitation !== undefined) await services.throttle.spendRequest(session, "redeem");
    const visitor = await readVisitor(identifier, session, query);
    const linker = await readLinker(session, navigation);
    const { url, checks } = await (await loadProtocol())
      .beginVisit(provider, callbackOf(navigation))
      .catch((error) => Promise.reject(providerFailed(services, provider, error)));
    const visit: Visit = { provider: id, checks, destination, visitor, invitation, linker };
    return { location: url, remember: sealTicket(session, "provider_visit", visit) };
  });
}

function wrongState(): ForbiddenError {
  return refusal("INVALID_STATE", NOT_STARTED_HERE);
}

async function hearProvider(
  services: Services,
  provider: Provider,
  navigation: Navigation,
  { checks }: Visit,
): Promise<Identity> {
  const { query } = navigation;
  if (query.get("state") !== checks.state) throw wrongState();
  if (query.get("error") === "access_denied")
    throw refusal("ACCESS_DENIED", msg`The sign-in was cancelled at ${provider.label}.`);
  const profile = await (await loadProtocol())
    .endVisit(provider, new URL(`${callbackOf(navigation)}?${query}`), checks)
    .catch((error) => Promise.reject(providerFailed(services, provider, error)));
  return { ...profile, provider: provider.name, issuer: provider.issuer };
}

/** The parameter that the destination gets: a `code` to exchange for tokens, or a `link_code` to confirm. */
async function conclude(
  services: Services,
  outside: Session,
  visit: Ticket<Visit>,
  identity: Identity,
): Promise<Record<string, string>> {
  const user = await outside.atomically("record", async (session) => {
    if (!(await spendTicket(session, visit))) throw wrongState();
    if (visit.linker !== undefined) return undefined;
    const signUp = { invitation: visit.invitation, require: requireMaySignUpAsEndUser };
    const owner = visit.invitation === undefined ? await ownerFor(session, identity) : undefined;
    const found = owner ?? (await accountFor(services, session, identity, signUp));
    if (found.status !== "pending") await requireMayEnter(session, found);
    const id = identityId(projectOf(found), identity);
    const atHome = session.as({ project: projectOf(found) });
    return followClaim(services, atHome, found, { id, roles: identity.roles });
  });
  if (!user)
    return { link_code: sealTicket(outside, "link_code", { user: visit.linker, identity }) };
  if (user.status === "pending")
    throw refusal(
      "VERIFICATION_REQUIRED",
      msg`We have mailed you a link. Open it to activate your account, and sign in again.`,
    );
  return {
    code: sealTicket(outside, "provider_code", recognised(user, `provider:${identity.provider}`)),
  };
}

export async function comeBack(
  services: Services,
  outside: Session,
  navigation: Navigation,
): Promise<Redirect> {
  const provider = findProvider(outside, navigation.id);
  const visit = openTicket<Visit>(outside, "provider_visit", navigation.remembered ?? "");
  if (visit?.provider !== provider.name) throw invalid("state", NOT_STARTED_HERE);
  const session = outside.as({
    project: visit.visitor.project,
    credential: visit.visitor.credential,
  });

  return orBackTo(session, visit.destination, async () => {
    const outcome = await services.throttle.unlessFailing(session, async () => {
      try {
        return await conclude(
          services,
          session,
          visit,
          await hearProvider(services, provider, navigation, visit),
        );
      } catch (error) {
        await noteFailure(services, session, { method: `provider:${provider.name}` });
        throw error;
      }
    });
    return { location: leadTo(visit.destination, outcome) };
  });
}
