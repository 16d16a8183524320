/** What can happen to a record. Its events are called `<object>.<kind>`. */
export const CHANGE_KINDS = ["created", "updated", "deleted"] as const;

/** Posts a webhook, as `fetch` does. */
export type WebhookSender = (
  url: string,
  request: RequestInit & { headers: Record<string, string>; body: string },
) => Promise<Response>;
