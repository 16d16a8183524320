import type { Report } from "../diagnostics.ts";
import { type Block, block } from "../shapes/block.ts";
import { described, schemaOf } from "../shapes/described.ts";
import { annotatedMapOf, type Located, oneOrMore, type Shape, text } from "../shapes/shape.ts";
import type { Place } from "../source/node.ts";
import { lineOf } from "../source/read-file.ts";
import { type Duration, duration } from "../time/duration.ts";

/* The settings for events: `events` and `event_sources`. */

/** Another service, whose signed webhooks become events here. */
export interface EventSource {
  /** A signature by any of them will do, so that one can be replaced. */
  readonly secrets: readonly string[];
  readonly project: string | undefined;
  readonly place: Place;
}

const SOURCE_NAME = /^[a-z][\w-]{0,39}$/i;
const SECRET = /^whsec_([A-Za-z0-9+/]+={0,2})$/;
/** What Standard Webhooks asks for. */
const FEWEST_SECRET_BYTES = 24;
const MAKE_SECRET = 'make one with `echo "whsec_$(openssl rand -base64 32)"`';

/** A mistake is reported without its line, which may hold the secret. */
export function checkWebhookSecret(
  given: string,
  place: Place,
  report: Report,
): string | undefined {
  const [, key] = SECRET.exec(given) ?? [];
  if (key === undefined)
    return report.error(
      lineOf(place),
      `a \`secret\` is \`whsec_\` and then base64; ${MAKE_SECRET}`,
    );
  if (Buffer.byteLength(key, "base64") < FEWEST_SECRET_BYTES)
    report.warn(lineOf(place), `this \`secret\` is short enough to be guessed; ${MAKE_SECRET}`);
  return given;
}

const secret: Shape<string> = described(
  () => schemaOf(text),
  (node, { report }) =>
    checkWebhookSecret(node.kind === "scalar" ? node.text : "", node.place, report),
);

interface SourceSettings {
  secret: string[];
  project: string;
}

export const eventSources: Shape<Map<string, Located<Block<SourceSettings>>>> = annotatedMapOf(
  block<SourceSettings>({ secret: oneOrMore(secret), project: text }, { needsValue: ["project"] }),
);

export function readEventSources(
  given: ReadonlyMap<string, Located<Block<SourceSettings>>> | undefined,
  tenancy: boolean,
  report: Report,
): Map<string, EventSource> {
  const sources = new Map<string, EventSource>();
  for (const [name, { value, place }] of given ?? []) {
    const { secret: secrets = [], project } = value;
    const refuse = (message: string): void => report.error(lineOf(place), message);
    if (!SOURCE_NAME.test(name))
      refuse(`\`${name}\` cannot be a source; use up to 40 letters, digits, \`_\` and \`-\``);
    if (name === "auth")
      refuse("events that start with `auth.` are Plinth's own; rename the source");
    if (!value.has("secret")) refuse(`the source \`${name}\` needs a \`secret\`; ${MAKE_SECRET}`);
    if (project !== undefined && !tenancy)
      refuse("a source has a `project` only with `tenancy: true`");
    sources.set(name, { secrets, project, place: lineOf(place) });
  }
  return sources;
}

export const events: Shape<Block<{ keep: Duration }>> = block({ keep: duration });
