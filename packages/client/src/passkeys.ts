import { badCall } from "./errors.ts";

/** What the server gives a browser to make or use a passkey with. */
export interface Ceremony {
  options: object;
  ticket: string;
}

/** As much of WebAuthn as is used here, since the client is also compiled without a browser's types. */
interface Browser {
  PublicKeyCredential?: Partial<
    Record<
      "parseCreationOptionsFromJSON" | "parseRequestOptionsFromJSON",
      (options: object) => object
    >
  >;
  navigator: {
    credentials: Record<
      "create" | "get",
      (request: { publicKey: object }) => Promise<{ toJSON(): object }>
    >;
  };
}

/** Gives what the server wants back. If the user cancels, it throws the browser's own `NotAllowedError`. */
export async function askAuthenticator(
  action: "create" | "get",
  { options, ticket }: Ceremony,
): Promise<{ ticket: string; credential: object }> {
  const { PublicKeyCredential: parser, navigator } = globalThis as unknown as Browser;
  const publicKey =
    action === "create"
      ? parser?.parseCreationOptionsFromJSON?.(options)
      : parser?.parseRequestOptionsFromJSON?.(options);
  if (!publicKey)
    throw badCall("Passkeys need a current browser, and a page on HTTPS or localhost.");
  return { ticket, credential: (await navigator.credentials[action]({ publicKey })).toJSON() };
}
