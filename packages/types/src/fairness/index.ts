/* What keeps one caller from making the others wait. */

export * from "./asker.ts";
export * from "./fair-queue.ts";
export * from "./round-robin.ts";
export * from "./time-share.ts";
export * from "./watchdog.ts";
