import type { Feature } from "../../kernel/feature.ts";
import { Relay } from "./relay.ts";

/** Tells the other processes on the database what this one has committed, and passes on what they tell. */
export const relay: Feature = {
  attach(app) {
    const { cluster, listeners } = app.engine.host;
    const follower = new Relay(app);
    cluster.follow(follower);
    listeners.add(follower.outgoing);
    return () => {
      cluster.unfollow(follower);
      listeners.delete(follower.outgoing);
    };
  },
};
