import type { Session } from "@plinth/core";
import { quote } from "@plinth/types";
import type { ExecutionArgs, ExecutionResult, GraphQLError } from "graphql";
import { createYoga, isAsyncIterable, type Plugin, type YogaServerInstance } from "graphql-yoga";
import type { Context } from "hono";
import { readBody } from "../http/body.ts";
import { parseJson } from "../http/json.ts";
import type { Reply } from "../http/reply.ts";
import type { Realtime } from "../realtime/socket.ts";
import { readUrlPairs } from "../rest/url-query.ts";
import { Feed } from "./feed.ts";
import { parseBounded, refusalOf } from "./limits.ts";
import { schemaFor } from "./schema.ts";
import { completeError, type Scope } from "./scope.ts";

type Call = { readonly scope: Scope; readonly body: unknown };

function refuseIfTooLarge({
  args,
  setResultAndStopExecution,
}: {
  args: ExecutionArgs & { contextValue: Call };
  setResultAndStopExecution(result: ExecutionResult): void;
}): void {
  const refusal = refusalOf(args, args.contextValue.scope);
  if (refusal) setResultAndStopExecution({ errors: [refusal] });
}

const plugin: Plugin<Call, Call> = {
  // The server has read the request already, within its limits.
  onRequestParse: ({ serverContext, setRequestParser }) =>
    setRequestParser(() => serverContext.body as object),
  onParse: ({ setParseFn }) => setParseFn((source) => parseBounded(String(source))),
  onExecute(payload) {
    refuseIfTooLarge(payload);
    payload.setExecuteFn((args) =>
      payload.executeFn({ ...args, contextValue: args.contextValue.scope }),
    );
  },
  onSubscribe(payload) {
    refuseIfTooLarge(payload);
    payload.setSubscribeFn((args) =>
      payload.subscribeFn({ ...args, contextValue: args.contextValue.scope }),
    );
  },
  onResultProcess({ result, setResult, serverContext: { scope } }) {
    if (Array.isArray(result) || isAsyncIterable(result) || !result.errors) return;
    setResult({
      ...result,
      errors: result.errors.map((error: GraphQLError) => completeError(error, scope)),
    });
  },
};

const yoga: YogaServerInstance<Call, object> = createYoga<Call>({
  schema: ({ scope }) => schemaFor(scope.session),
  plugins: [plugin],
  cors: false,
  graphiql: false,
  landingPage: false,
  logging: false,
  maskedErrors: false,
  fetchAPI: { ReadableStream },
});

function readUrl(url: string, { limits }: Session): object {
  const read = (name: string, text: string): unknown =>
    name === "variables" || name === "extensions" ? parseJson(text, quote(name), limits) : text;
  return Object.fromEntries(
    readUrlPairs(url).flatMap(([name, text]) => (text === "" ? [] : [[name, read(name, text)]])),
  );
}

/** Queries and mutations by POST, queries by GET, and subscriptions as server-sent events. */
export async function answerOverHttp(
  context: Context,
  session: Session,
  { hub, endpoints }: Realtime,
): Promise<Reply> {
  const { method, url } = context.req;
  const scope: Scope = {
    session,
    loaders: new Map(),
    failure: endpoints.failure,
    perform: (operation, input, step) =>
      endpoints.perform(context, session, operation, input, step),
    listen(wish) {
      const feed = new Feed(scope, wish, () => peer.close());
      const peer = hub.open(session, endpoints.follow(context, session)({}), {
        resync() {},
        end: (error) => feed.fail(error),
      });
      // Whichever way the request ends, nobody reads the feed after it.
      context.req.raw.signal.addEventListener("abort", () => feed.fail());
      try {
        peer.listen(feed);
      } catch (error) {
        peer.close();
        throw error;
      }
      feeds.push(feed);
      return feed;
    },
  };
  const feeds: Feed[] = [];
  const body = method === "POST" ? await readBody(context, session.limits) : readUrl(url, session);
  const headers = {
    accept: context.req.header("accept") ?? "*/*",
    "content-type": "application/json",
  };
  const response = await yoga.fetch("http://plinth/graphql", { method, headers }, { scope, body });

  const type = response.headers.get("content-type") ?? "application/json";
  const isStream = feeds.length > 0 && response.ok && !type.includes("json");
  if (!isStream) for (const feed of feeds) feed.fail();
  const allow = response.headers.get("allow");
  return {
    status: response.status,
    headers: { "content-type": type, ...(allow && { allow }) },
    content: isStream ? (response.body ?? "") : await response.text(),
  };
}
