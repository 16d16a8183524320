import { readFileSync } from "node:fs";
import { join } from "node:path";

/** A page's code blocks, in their order. */
export function stepsOf(page) {
  const text = readFileSync(join(import.meta.dirname, page), "utf8");
  return [...text.matchAll(/```(\w+)\n(.*?)```/gs)].map(([, language, code]) => ({
    language,
    code,
  }));
}

/** In a page's output, `…` stands for anything. */
export function patternOf(text) {
  return new RegExp(
    text
      .trim()
      .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")
      .replaceAll("…", "[^]*"),
  );
}

/** The name that a block of YAML gives itself in its first line. */
export function fileNameOf(code) {
  return /^# (\S+)/.exec(code)[1];
}
