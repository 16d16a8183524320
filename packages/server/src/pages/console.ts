import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { findPackage } from "@plinth/schema";
import { msg, NotFoundError, quote } from "@plinth/types";
import type { Context, Hono } from "hono";
import type { Endpoints } from "../http/exchange.ts";
import type { Reply } from "../http/reply.ts";

/* The console is one page, which the build puts in `dist/console`. It finds its screen by the path. */

const POLICY =
  "default-src 'self'; img-src 'self' blob: data:; object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";
const ASSET = /^[\w.-]+\.(js|css|svg)$/;
const TYPES: Readonly<Record<string, string>> = {
  js: "text/javascript",
  css: "text/css",
  svg: "image/svg+xml",
};

function read(path: string): Promise<string> {
  return readFile(join(findPackage(), "dist/console", path), "utf8");
}

/** The base is relative, since the app may be mounted under any prefix. */
async function page({ req }: Context): Promise<Reply> {
  const { pathname } = new URL(req.url);
  const depth = pathname.slice(pathname.search(/\/console(\/|$)/)).split("/").length - 2;
  return {
    content: (await read("index.html")).replace(
      "<head>",
      `<head><base href="${"../".repeat(depth)}console/">`,
    ),
    // Some of its addresses hold a token.
    headers: {
      "content-type": "text/html; charset=utf-8",
      "content-security-policy": POLICY,
      "referrer-policy": "same-origin",
    },
  };
}

async function asset({ req }: Context): Promise<Reply> {
  const name = req.param("name") ?? "";
  const [, extension = ""] = ASSET.exec(name) ?? [];
  const content = extension && (await read(`assets/${name}`).catch(() => ""));
  if (!content) throw new NotFoundError(msg`There is no file ${quote(name)}.`);
  // Each name holds a hash of the content.
  return {
    content,
    headers: {
      "content-type": `${TYPES[extension]}; charset=utf-8`,
      "cache-control": "max-age=31536000, immutable",
    },
  };
}

export function addConsoleRoutes(app: Hono, { open }: Endpoints): void {
  app.get("/console/assets/:name", open(asset));
  app.get("/console/*", open(page));
}
