import { type Session, signInFirst } from "@plinth/core";
import { checkJsonSize, LimitError, msg } from "@plinth/types";
import { execute } from "graphql";
import { CloseCode, makeServer } from "graphql-ws";
import type { WebSocket } from "ws";
import type { Follow } from "../http/exchange.ts";
import { sendOn } from "../http/sockets.ts";
import { closeFor, type Realtime } from "../realtime/socket.ts";
import { Feed } from "./feed.ts";
import { prepare } from "./prepare.ts";
import { finish } from "./results.ts";
import { errorFor, type Scope } from "./scope.ts";

/** The graphql-ws protocol. `connectionParams` may hold a `token`, or the headers of any credential. */
export function serveOverSocket(
  socket: WebSocket,
  first: Session,
  follow: Follow,
  { hub, endpoints, use }: Realtime,
): void {
  const { failure } = endpoints;
  const peer = hub.open(first, follow({}), {
    resync() {},
    end: (error) => closeFor(socket, error),
  });

  function scopeFor(session: Session): Scope {
    const scope: Scope = {
      session,
      failure,
      loaders: new Map(),
      perform: (operation, input) => operation.run(session, input),
      listen(wish) {
        const feed: Feed = new Feed(scope, wish, () => peer.forget(feed));
        peer.listen(feed);
        return feed;
      },
    };
    return scope;
  }

  const server = makeServer({
    onConnect: async ({ connectionParams = {} }) =>
      (await peer.refresh(follow(connectionParams))) !== undefined,
    async onSubscribe({ subscriptions }, _id, payload) {
      const session = (await peer.refresh()) ?? undefined;
      const scope = scopeFor((session ?? first).withNewBudget());
      try {
        if (!session) throw signInFirst();
        await endpoints.spend(session);
        if (Object.keys(subscriptions).length > session.limits.subscriptions)
          throw new LimitError(
            msg`The connection has too many subscriptions.`,
            "subscriptions",
            session.limits,
          );
        return prepare(scope, payload);
      } catch (error) {
        return [errorFor(failure(scope.session, error), scope.session)];
      }
    },
    execute: (args) => use(async () => execute(args)),
    onNext: (_context, _id, _payload, { contextValue }, result) =>
      finish(result, contextValue as Scope),
  });

  /** The protocol has no answer to a message that cannot be read, but to close. */
  async function receive(text: string, handle: (text: string) => Promise<void>): Promise<void> {
    try {
      checkJsonSize(text, msg`The message`, first.limits);
      await handle(text);
    } catch (error) {
      if (error instanceof LimitError)
        socket.close(CloseCode.BadRequest, `The message is over limits.${error.details.name}.`);
      else closeFor(socket, failure(first, error));
    }
  }

  const closed = server.opened(
    {
      protocol: socket.protocol,
      send: (text) => sendOn(socket, text, first.limits),
      close: (code, reason) => socket.close(code, reason?.slice(0, 30)),
      onMessage: (handle) => socket.on("message", (data) => receive(String(data), handle)),
    },
    undefined,
  );
  socket.on("close", (code, reason) => {
    peer.close();
    closed(code, String(reason)).catch((error) => failure(first, error));
  });
}
