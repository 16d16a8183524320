import { useQuery } from "@tanstack/react-query";
import type { RendererObject } from "marked";
import type { ReactNode } from "react";

/** Text and its structure. With no class, style, form or picture, it cannot pose as the console or call another host. */
const HARMLESS = {
  ALLOWED_TAGS:
    "a b blockquote br code del div em h1 h2 h3 h4 h5 h6 hr i li ol p pre s span strong sub sup table tbody td th thead tr u ul".split(
      " ",
    ),
  ALLOWED_ATTR: ["href", "title", "start"],
  ALLOW_DATA_ATTR: false,
  ALLOW_ARIA_ATTR: false,
};

/** Boxes and pictures are not shown, so text stands in for them. */
const AS_TEXT: RendererObject = {
  checkbox: ({ checked }) => (checked ? "☑ " : "☐ "),
  image: ({ text }) => `[${text}]`,
};

async function toSafeHtml(text: string, isMarkdown: boolean): Promise<string> {
  const [{ default: purifier }, { Marked }] = await Promise.all([
    import("dompurify"),
    import("marked"),
  ]);
  return purifier.sanitize(
    isMarkdown ? await new Marked({ renderer: AS_TEXT }).parse(text) : text,
    HARMLESS,
  );
}

export function RichText({ text, isMarkdown }: { text: string; isMarkdown: boolean }): ReactNode {
  const { data } = useQuery({
    queryKey: ["rich text", isMarkdown, text],
    queryFn: () => toSafeHtml(text, isMarkdown),
    gcTime: 0,
  });
  if (data === undefined) return <div className="rich lines">{text}</div>;
  // It has been through DOMPurify, and the page's policy allows no inline script either.
  return <div className="rich" dangerouslySetInnerHTML={{ __html: data }} />;
}
