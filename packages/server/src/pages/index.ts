import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { findPackage } from "@plinth/schema";
import type { Context, Hono } from "hono";
import type { Endpoints } from "../http/exchange.ts";
import type { Reply } from "../http/reply.ts";

/* GraphiQL and the API's reference. The build copies their files into `dist/web`, so no page asks another host for anything. */

const PAGES: Readonly<Record<"graphiql" | "reference", { title: string; files: string[] }>> = {
  graphiql: {
    title: "GraphiQL",
    files: [
      "graphiql.min.css",
      "react.production.min.js",
      "react-dom.production.min.js",
      "graphiql.min.js",
      "start-graphiql.js",
    ],
  },
  reference: {
    title: "API reference",
    files: ["swagger-ui.css", "swagger-ui-bundle.js", "start-reference.js"],
  },
};

const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src data:; frame-ancestors 'none'";

/** `route` is where the page is served. Its links are relative, since the app may be mounted under any prefix. */
export function pageReply({ req }: Context, route: string, page: keyof typeof PAGES): Reply {
  const { title, files } = PAGES[page];
  const root = "../".repeat(
    route.split("/").length - (new URL(req.url).pathname.endsWith("/") ? 1 : 2),
  );
  const tags = files.map((file) => {
    const url = `${root}api/docs/assets/${file}`;
    return file.endsWith(".css")
      ? `<link rel="stylesheet" href="${url}">`
      : `<script defer src="${url}"></script>`;
  });
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,"><title>${title}</title>${tags.join("")}`;
  return {
    content: `<!doctype html><html lang="en"><head>${head}</head><body style="margin:0"><div id="app" data-root="${root}" style="height:100vh"></div></body></html>`,
    headers: { "content-type": "text/html; charset=utf-8", "content-security-policy": POLICY },
  };
}

export function addPageRoutes(app: Hono, { open }: Endpoints): void {
  app.get(
    "/api/docs",
    open(async (context) => pageReply(context, "/api/docs", "reference")),
  );
  for (const file of Object.values(PAGES).flatMap(({ files }) => files)) {
    const headers = {
      "content-type": `text/${file.endsWith(".css") ? "css" : "javascript"}; charset=utf-8`,
      "cache-control": "max-age=3600",
    };
    app.get(
      `/api/docs/assets/${file}`,
      open(async () => ({
        headers,
        content: await readFile(join(findPackage(), "dist/web", file), "utf8"),
      })),
    );
  }
}
