/** Whether this is `pnpm test`, which has neither the build nor PostgreSQL. */
export const IS_QUICK = process.env.QUICK_RUN === "true";

/** Fails a test of the quick run that reaches for what only the whole run has. */
export function requireWholeRun(what) {
  if (IS_QUICK)
    throw new Error(
      `This test needs ${what}, which only \`pnpm test:all\` has. Give it { tags: "slow" }, or move it to a *.slow.test.ts file. To run it on several stores, list them with storesAmong().`,
    );
}
