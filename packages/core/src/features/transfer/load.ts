/** The parsers and code pages are of no use to most starts, so they are loaded at first use. */
export function loadTransfer(): Promise<typeof import("./index.ts")> {
  return import("./index.ts");
}
