import { randomBytes } from "node:crypto";
import { createRequire } from "node:module";
import { fillText, type Template } from "@plinth/schema";
import type { Values } from "@plinth/types";
import type MarkdownIt from "markdown-it";

type Parser = InstanceType<typeof MarkdownIt>;
type Token = ReturnType<Parser["parse"]>[number];

const SAFE_LINK = /^(https?:\/\/|mailto:|tel:)\S*$/i;

/** The renderer escapes every other angle bracket. */
const TAG_OR_TEXT = /<[^>]*>|[^<]+/g;

let loaded: Parser | undefined;

function parser(): Parser {
  if (loaded) return loaded;
  const Markdown: typeof MarkdownIt = createRequire(import.meta.url)("markdown-it");
  loaded = new Markdown({ breaks: true, linkify: true });
  loaded.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
  return loaded;
}

/** No encoding keeps a browser from following `..`. */
function climbs(url: string): boolean {
  return /^[^?#]*\/\.\.?([/?#]|$)/.test(url);
}

/** The values of one mail. While its Markdown is parsed, a mark stands in for each, so that none can add markup. */
class Marks {
  readonly source: string;
  readonly #texts: string[] = [];
  readonly #pattern: RegExp;

  constructor(template: Template, values: Values) {
    const word = `v${randomBytes(8).toString("hex")}v`;
    this.#pattern = new RegExp(`${word}(\\d+)v`, "g");
    this.source = fillText(template, values, (text) => `${word}${this.#texts.push(text) - 1}v`);
  }

  fill(text: string, protect: (value: string, at: number) => string = String): string {
    return text.replace(this.#pattern, (_mark, index: string, at: number) =>
      protect(this.#texts[Number(index)] ?? "", at),
    );
  }

  /** A value at the start is an address itself. Any other is a part of one, and is percent-encoded. */
  fillUrl(url: string): string {
    const filled = this.fill(url, (value, at) => {
      if (at > 0) return encodeURIComponent(value.toWellFormed());
      return SAFE_LINK.test(value) ? value : "#";
    });
    return climbs(filled) && !climbs(url) ? "#" : filled;
  }
}

function fillLinks(tokens: readonly Token[], marks: Marks): void {
  for (const token of tokens.flatMap(({ children }) => children ?? [])) {
    const attribute = token.type === "image" ? "src" : "href";
    const url = token.attrGet(attribute);
    if (url !== null) token.attrSet(attribute, marks.fillUrl(String(url)));
  }
}

/** A link's address follows its words. */
function textOfInline(tokens: readonly Token[], marks: Marks): string {
  let text = "";
  let link = { start: 0, url: "" };
  for (const token of tokens) {
    if (token.type === "link_open")
      link = { start: text.length, url: String(token.attrGet("href")) };
    else if (token.type === "link_close") {
      const isBare = token.info === "auto" || text.slice(link.start) === link.url;
      text = isBare ? text.slice(0, link.start) + link.url : `${text} (${link.url})`;
    } else text += token.type.endsWith("break") ? "\n" : marks.fill(token.content);
  }
  return text;
}

function textOfBlock(token: Token, marks: Marks): string {
  switch (token.type) {
    case "inline":
      return textOfInline(token.children ?? [], marks);
    case "fence":
    case "code_block":
      return `${marks.fill(token.content)}\n`;
    case "list_item_open":
      return `${"  ".repeat(token.level >> 1)}${token.info}${token.markup} `;
    case "paragraph_close":
    case "heading_close":
      return token.hidden ? "\n" : "\n\n";
    case "th_close":
    case "td_close":
      return "\t";
    case "hr":
      return "---\n\n";
    default:
      return /^(tr|table|\w+_list)_close$/.test(token.type) ? "\n" : "";
  }
}

function inLayout(appName: string, body: string): string {
  return `<!doctype html>
<html>
<head>
<meta charset="utf-8"><meta name="viewport" content="width=device-width">
<style>th, td { padding: 2px 24px 2px 0; text-align: left } img { max-width: 100% }</style>
</head>
<body style="margin: 0; padding: 24px; font: 16px/1.5 system-ui, sans-serif">
<div style="max-width: 600px; margin: 0 auto">
<p style="font-weight: 600; padding-bottom: 12px; border-bottom: 1px solid #ddd">${appName}</p>
${body}</div>
</body>
</html>
`;
}

/** A mail's body as HTML in a plain layout, and as text. */
export function renderMarkdown(
  body: Template,
  values: Values,
  appName: string,
): { html: string; text: string } {
  const markdown = parser();
  const { escapeHtml } = markdown.utils;
  const marks = new Marks(body, values);
  const tokens = markdown.parse(marks.source, {});
  fillLinks(tokens, marks);
  const html = markdown.renderer
    .render(tokens, markdown.options, {})
    .replace(TAG_OR_TEXT, (part) =>
      marks.fill(part, (value) =>
        escapeHtml(value).replace(/\r?\n/g, part.startsWith("<") ? " " : "<br>\n"),
      ),
    );
  const text = tokens.map((token) => textOfBlock(token, marks)).join("");
  return {
    html: inLayout(escapeHtml(appName), html),
    text: `${text.replaceAll("\t\n", "\n").trim()}\n`,
  };
}
