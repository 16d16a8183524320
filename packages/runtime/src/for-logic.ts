// What a logic file gets from `plinth-runtime`, whether or not the app has it installed.
export {
  defineAggregate,
  defineCommand,
  defineEvent,
  defineQuery,
  defineRoute,
  defineSubscription,
} from "@plinth/core";
export {
  ConflictError,
  ForbiddenError,
  NotFoundError,
  PlinthError,
  ValidationError,
} from "@plinth/types";
