import { createRequire } from "node:module";

/**
 * Unless it finds NODE_ENV=production as it loads, graphql looks for a second copy of itself at each
 * field of each record, which slows a list by a fifth. Nothing else sees the setting, since `require`
 * does not yield.
 */
export function preloadGraphql(): void {
  if (process.env.NODE_ENV !== undefined) return;
  process.env.NODE_ENV = "production";
  try {
    createRequire(import.meta.url)("graphql");
  } finally {
    delete process.env.NODE_ENV;
  }
}
