import { createRequire } from "node:module";
import type * as Html from "htmlparser2";
import type MarkdownIt from "markdown-it";

/* The text that a reader sees of HTML or Markdown. Writes cannot wait for an import, so the parsers are required. */

const require = createRequire(import.meta.url);

/** These may stand inside a word. Any other tag parts two words. */
const INLINE =
  /^(a|abbr|b|bd[io]|big|cite|code|data|del|dfn|em|font|i|ins|kbd|mark|s|samp|small|span|strike|strong|su[bp]|time|tt|u|var|wbr)$/i;
const UNSEEN = /^(script|style)$/i;

/** Parsing holds up the process, so a longer text is read as if it were HTML. */
const LONGEST_MARKDOWN = 250_000;

let html: typeof Html | undefined;
let markdown: InstanceType<typeof MarkdownIt> | undefined;

function ignore(): void {}

/** Only the tokens are read, since building a tree of deeply nested tags takes long. */
export function textOfHtml(source: string): string {
  html ??= require("htmlparser2") as typeof Html;
  const parts: string[] = [];
  let isUnseen = false;
  const onTag = (opens: boolean) => (start: number, end: number) => {
    const name = source.slice(start, end);
    if (UNSEEN.test(name)) isUnseen = opens;
    if (!INLINE.test(name)) parts.push(" ");
  };
  const tokenizer = new html.Tokenizer(
    {},
    {
      ontext: (start, end) => isUnseen || parts.push(source.slice(start, end)),
      ontextentity: (codePoint) => parts.push(String.fromCodePoint(codePoint)),
      onopentagname: onTag(true),
      onclosetag: onTag(false),
      onattribdata: ignore,
      onattribend: ignore,
      onattribentity: ignore,
      onattribname: ignore,
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onopentagend: ignore,
      onprocessinginstruction: ignore,
      onselfclosingtag: ignore,
    },
  );
  tokenizer.write(source);
  tokenizer.end();
  return parts.join("");
}

function loadMarkdown(): InstanceType<typeof MarkdownIt> {
  const parser = new (require("markdown-it") as typeof MarkdownIt)({ html: true });
  // One long link that is referred to many times would fill the memory.
  parser.renderer.renderAttrs = () => "";
  return parser;
}

export function textOfMarkdown(source: string): string {
  markdown ??= loadMarkdown();
  return textOfHtml(source.length > LONGEST_MARKDOWN ? source : markdown.render(source));
}
