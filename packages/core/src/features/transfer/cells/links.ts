/** A file that is kept elsewhere. */
export type Link = { url: string; name: string | null };

const ADDRESS = /^https?:\/\/\S+$/i;
const BETWEEN_LINKS =
  /(?<=\))[,;\n]\s*(?=[^()\n]{1,255}(?:\([^()\n]{0,50}\)[^()\n]{0,255})?\(http)/i;

function readLink(text: string): Link | undefined {
  if (ADDRESS.test(text))
    return { url: text, name: text.split(/[?#]/, 1)[0]?.split("/").at(-1) ?? null };
  const at = text.lastIndexOf(" (");
  const url = text.slice(at + 2, -1);
  return at > 0 && text.endsWith(")") && ADDRESS.test(url)
    ? { url, name: text.slice(0, at).trim() }
    : undefined;
}

/** An address, or files as Airtable lists them: `a.png (https://…),b.png (https://…)`. */
export function readLinks(text: string): Link[] | undefined {
  if (/^(\{|\[\s*[{"])/.test(text)) return undefined;
  const links = text.split(BETWEEN_LINKS).map(readLink);
  return links.every((link) => link !== undefined) ? links : undefined;
}
