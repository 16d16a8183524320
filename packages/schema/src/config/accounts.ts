import { isIPv6 } from "node:net";
import { IMPLIED_ROLES, isRoleName, permission } from "../permissions/roles.ts";
import { block } from "../shapes/block.ts";
import { described, either, schemaOf } from "../shapes/described.ts";
import {
  annotatedMapOf,
  flag,
  type Located,
  located,
  mismatch,
  oneOrMore,
  type Shape,
  text,
  wholeNumber,
} from "../shapes/shape.ts";
import { isEmpty } from "../source/node.ts";

/* The settings around accounts: `roles`, `mail` and `public_url`. */

export interface MailConfig {
  /** An `smtp://` or `smtps://` URL. Without one, mail is written to files. */
  readonly url: string | undefined;
  readonly from: string | undefined;
}

export const rolePermissions: Shape<Map<string, readonly Located<string>[]>> = described(
  () => schemaOf(annotatedMapOf(oneOrMore(text))),
  (node, reading) => {
    const given = annotatedMapOf((item, inner) =>
      isEmpty(item) ? [] : oneOrMore(located(permission))(item, inner),
    )(node, reading);
    for (const [name, { place }] of given ?? []) {
      if (IMPLIED_ROLES.includes(name))
        reading.report.error(
          place,
          `nobody can be given the role \`${name}\`; name it in an object's \`permission_set\` instead`,
        );
      else if (!isRoleName(name))
        reading.report.error(
          place,
          `\`${name}\` cannot be a role; start with a letter, and use up to 64 letters, digits, \`_\`, \`.\` and \`-\``,
        );
    }
    return given && new Map([...given].map(([name, { value }]) => [name, value]));
  },
);

/** A mistake is reported without its line, which may hold a password. */
const smtpUrl: Shape<string> = (node, reading) => {
  const given = text(node, reading);
  if (given === undefined || (/^smtps?:\/\/./i.test(given) && URL.canParse(given))) return given;
  return reading.report.error(
    { file: node.place.file },
    "`mail` needs a URL such as smtp://user:password@host:587, with any special character in the password percent-encoded",
  );
};

const mailBlock = block(
  {
    url: smtpUrl,
    host: text,
    port: wholeNumber(1, 65_535),
    secure: flag,
    user: text,
    password: text,
    from: text,
  },
  { aliases: { smtp: "url", pass: "password" } },
);

export const mail: Shape<MailConfig> = described(
  () => either(text, mailBlock),
  (node, reading) => {
    if (node.kind !== "map") return { url: smtpUrl(node, reading), from: undefined };
    const given = mailBlock(node, reading);
    if (!given) return undefined;
    const { url, host, port, secure = port === 465, user, password = "", from } = given;
    const part = ["host", "port", "secure", "user", "password"].find(given.has);
    if (part && (url !== undefined || host === undefined))
      return reading.report.error(
        { file: node.place.file },
        "`mail` takes either a `url`, or a `host` with its `port`, `secure`, `user` and `password`",
      );
    if (host === undefined) return { url, from };
    const login =
      user === undefined ? "" : `${encodeURIComponent(user)}:${encodeURIComponent(password)}@`;
    return {
      url: `${secure ? "smtps" : "smtp"}://${login}${isIPv6(host) ? `[${host}]` : host}:${port ?? (secure ? 465 : 587)}`,
      from,
    };
  },
);

export const publicUrl: Shape<string> = (node, reading) => {
  const given = text(node, reading);
  if (given === undefined) return undefined;
  if (/^https?:\/\/[^?#@\s]+$/i.test(given) && URL.canParse(given))
    return new URL(given).href.replace(/\/+$/, "");
  return mismatch(
    node,
    reading,
    "the address at which people reach this server, such as https://api.example.com",
  );
};
