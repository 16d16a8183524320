import { build } from "tsdown";

/** The tests that start real processes run the bundle, as users do. */
export default async function setup(): Promise<void> {
  await build({});
}
