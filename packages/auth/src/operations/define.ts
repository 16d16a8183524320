import { type AccountOperationName, type Operation, type Session, schemas } from "@plinth/core";
import {
  type Json,
  type JsonSchema,
  type Message,
  PlinthError,
  render,
  type Values,
} from "@plinth/types";

interface Definition<Ready> {
  readonly name: AccountOperationName;
  readonly description: string;
  readonly input: Record<string, JsonSchema>;
  /** The keys of the input that must be given. */
  readonly required?: readonly string[];
  readonly output: JsonSchema;
  readonly returnsSecret?: boolean;
  authorise?(session: Session): void;
  /** Checks the input and does what is slow, before any transaction. */
  prepare(session: Session, input: unknown): Ready | Promise<Ready>;
  /** A write runs in a transaction. To keep it and still refuse, it returns the error. */
  run(session: Session, ready: Ready): Promise<Json | PlinthError>;
}

function define<Ready>(kind: Operation["kind"], definition: Definition<Ready>): Operation {
  const {
    name,
    description,
    input,
    required = [],
    output,
    returnsSecret,
    authorise = () => {},
  } = definition;

  /** No caller can send one, so what it holds has been through `prepare`. */
  class Prepared {
    readonly ready: Ready;

    constructor(ready: Ready) {
      this.ready = ready;
    }
  }

  async function prepare(session: Session, given: unknown): Promise<Prepared> {
    authorise(session);
    return given instanceof Prepared
      ? given
      : new Prepared(await definition.prepare(session, given));
  }

  return {
    name: `auth.${name}`,
    description,
    kind,
    returnsSecret,
    input: () => ({ type: "object", properties: input, required: [...required] }),
    output: () => output,
    authorise,
    prepare,
    async run(session, given) {
      const { ready } = await prepare(session, given);
      const run = (inside: Session): Promise<Json | PlinthError> => definition.run(inside, ready);
      const result = await (kind === "read" ? run(session) : session.atomically("record", run));
      if (result instanceof PlinthError) throw result;
      return result;
    },
  };
}

export function reading(definition: Omit<Definition<unknown>, "prepare">): Operation {
  return define("read", { ...definition, prepare: (_session, input) => input });
}

export function writing<Ready>(definition: Definition<Ready>): Operation {
  return define("write", definition);
}

export const TEXT: JsonSchema = schemas.TEXT;
export const TEXTS: JsonSchema = schemas.listOf(TEXT);
export const RECORD: JsonSchema = { type: "object", properties: { id: TEXT }, required: ["id"] };
export const NOTHING: JsonSchema = { type: "null" };
export const NOTICE: JsonSchema = schemas.exactly({ message: TEXT });
export const WITH_USER: JsonSchema = {
  type: "object",
  properties: { user: RECORD },
  required: ["user"],
};
export const LISTING: JsonSchema = {
  type: "object",
  properties: { items: schemas.listOf(RECORD), meta: schemas.ANY_OBJECT },
  required: ["items"],
};
export const PAGING: Record<string, JsonSchema> = {
  limit: schemas.COUNT,
  skip: schemas.COUNT,
  cursor: TEXT,
};

export function notice({ translate }: Session, message: Message): Values {
  return { message: render(message, translate) };
}
