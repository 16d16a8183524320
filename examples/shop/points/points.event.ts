import { defineAggregate, defineEvent } from "plinth-runtime";

const payload = {
  type: "object",
  properties: { customer: { type: "string" }, points: { type: "integer" } },
  required: ["customer", "points"],
} as const;

export const earned = defineEvent({ name: "PointsEarned", payload });
export const spent = defineEvent({ name: "PointsSpent", payload });

/** A customer's points are not stored. They follow from these events. */
export const Account = defineAggregate({
  name: "Account",
  initial: { points: 0 },
  apply(state, event) {
    if (event.name === "PointsEarned") return { points: state.points + event.payload.points };
    if (event.name === "PointsSpent") return { points: state.points - event.payload.points };
    return state;
  },
});
