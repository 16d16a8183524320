/** Most starts make no backup and restore none, so the code for both is loaded at first use. */
export function loadBackups(): Promise<typeof import("./commands.ts")> {
  return import("./commands.ts");
}
