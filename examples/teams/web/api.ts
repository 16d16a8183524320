import { type Client, createClient } from "plinth-runtime/client";
import type { Schema } from "../src/generated/index.js";

/** The server that has served this page. */
export const HOME: string = new URL(".", location.href).href;

export const api: Client<Schema> = createClient<Schema>({ url: HOME, cookies: true });
