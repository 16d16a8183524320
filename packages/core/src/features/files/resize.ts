import type { Thumbnail } from "@plinth/schema";
import { LimitError, type Limits, msg, reasonOf, ValidationError } from "@plinth/types";
import type { Host } from "../../kernel/host.ts";

/* Makes a small picture of a large one, with the optional library sharp. That works in threads of its own. */

type Sharp = typeof import("sharp").default;

/** The kinds of picture that are resized, each with the kind that its thumbnails are. An SVG is small at any size. */
const FORMATS = new Map<string, "jpeg" | "png" | "webp">([
  ["image/jpeg", "jpeg"],
  ["image/png", "png"],
  ["image/apng", "png"],
  ["image/gif", "png"],
  ["image/webp", "webp"],
  ["image/avif", "webp"],
  ["image/tiff", "webp"],
]);

const loaded = new WeakMap<Host, Promise<Sharp | undefined>>();

/** Warns once if the library is not there. */
export function loadSharp(host: Host): Promise<Sharp | undefined> {
  const warn = (error: unknown): undefined =>
    void host.logger.warn(
      { reason: reasonOf(error).split("\n")[0] },
      "thumbnails need the optional package sharp, so the originals are served; run `npm install sharp`",
    );
  const loading = loaded.get(host) ?? import("sharp").then((module) => module.default, warn);
  loaded.set(host, loading);
  return loading;
}

export function canResize(type: string): boolean {
  return FORMATS.has(type);
}

export function tooManyPixels(limits: Limits): LimitError {
  return new LimitError(msg`The image has too many pixels.`, "image_pixels", limits);
}

/** The result is upright, and has none of the original's metadata. */
export async function resize(
  sharp: Sharp,
  original: { bytes: Buffer; type: string },
  size: Thumbnail,
  limits: Limits,
): Promise<{ bytes: Buffer; type: string }> {
  const format = FORMATS.get(original.type) ?? "webp";
  const options = {
    autoOrient: true,
    limitInputPixels: limits.image_pixels,
    failOn: "error",
  } as const;
  const background = { r: 255, g: 255, b: 255, alpha: format === "jpeg" ? 1 : 0 };
  try {
    // The fast way can be a pixel off.
    const sizing = { ...size, background, fastShrinkOnLoad: false };
    const picture = sharp(original.bytes, options).resize(sizing);
    return { bytes: await picture.toFormat(format).toBuffer(), type: `image/${format}` };
  } catch (cause) {
    if (/pixel limit/.test(reasonOf(cause))) throw tooManyPixels(limits);
    throw new ValidationError({
      message: msg`The image is damaged, so it has no thumbnail. Upload it again.`,
      cause,
    });
  }
}
