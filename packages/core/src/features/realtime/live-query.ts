import { createHash } from "node:crypto";
import { invalid, type ObjectModel, wrongParameter } from "@plinth/schema";
import {
  CHANGE_KINDS,
  isPlainObject,
  LimitError,
  msg,
  type Row,
  type Selection,
} from "@plinth/types";
import type { CommittedEvent } from "../../kernel/listener.ts";
import type { Session } from "../../kernel/session.ts";
import { LIST_PARAMETERS } from "../../records/plan/list.ts";
import { type Parameters, readParameters } from "../../records/plan/parameters.ts";
import { page } from "../../records/read/find.ts";
import { type Watch, watchRecords } from "./watch.ts";

/** How a list differs from what its listener had: all its ids in their order, and the records that are new or changed. */
export type ListChange = { ids: string[]; records: Row[] };

/** The tables that a plan reaches through links, at any depth. */
function linkedTables(part: unknown): string[] {
  if (Array.isArray(part)) return part.flatMap(linkedTables);
  if (!isPlainObject(part)) return [];
  // A comparison's `value` is data, and may be worked out when it is read.
  const inner = Object.keys(part).flatMap((key) =>
    key === "value" ? [] : linkedTables(part[key]),
  );
  return typeof part.table === "string" && "from" in part ? [part.table, ...inner] : inner;
}

/**
 * A list that a listener wants kept right. It is read again, with the listener's rights, whenever something that it
 * rests on has changed: its records, its expansions, or the records that its filter and its grants look at. The
 * listener is told only if the answer differs, so a change that they may not see tells them nothing.
 */
export class LiveQuery {
  readonly #object: string;
  readonly #query: Parameters<(typeof LIST_PARAMETERS)[number]>;
  /** The other tables that the last read has looked at. Its own is among them if it was reached twice. */
  #related: ReadonlySet<string> = new Set();
  #digests: Map<string, string> | undefined;

  constructor(object: unknown, query: unknown) {
    if (typeof object !== "string") throw wrongParameter("object", msg`text`, object);
    this.#object = object;
    this.#query = readParameters(query, LIST_PARAMETERS, "list");
    if (this.#query.cursor !== undefined)
      throw invalid("cursor", msg`A live list has no cursor. Use \`skip\` and \`limit\`.`);
  }

  /** Its `tell` gives true for an event after which the list has to be read again. */
  watch(session: Session): Watch {
    const { filters, time_zone } = this.#query;
    const own = watchRecords(session, { object: this.#object, filters, time_zone });
    const related = [...session.engine.model.objects.values()].filter(({ table }) =>
      this.#related.has(table.name),
    );
    const eventsOf = ({ name }: ObjectModel): string[] =>
      CHANGE_KINDS.map((kind) => `${name}.${kind}`);
    const ofRelated = related.flatMap(eventsOf);
    const isStale = async (listener: Session, event: CommittedEvent): Promise<boolean> => {
      const { change, project, name } = event;
      if (change?.object.scope === "project" && project !== listener.caller.project) return false;
      const isShown = this.#digests?.has((change?.before ?? change?.after)?.id ?? "");
      return isShown || ofRelated.includes(name) || (await own.tell(listener, event)) !== undefined;
    };
    return {
      events: [...new Set([...own.events, ...ofRelated])],
      tell: async (listener, event) => (await isStale(listener, event)) || undefined,
    };
  }

  /** With `needsNewWatch`, it rests on more than `watch` knew, and a change to that may have been missed. */
  async read(
    session: Session,
  ): Promise<{ change: ListChange | undefined; needsNewWatch: boolean }> {
    const plans: Selection[] = [];
    const items = await this.#readItems(session.noting((plan) => plans.push(plan)));
    const related = [...plans.slice(1).map(({ table }) => table), ...linkedTables(plans)];
    const needsNewWatch = related.some((table) => !this.#related.has(table));
    this.#related = new Set([...this.#related, ...related]);
    return { change: this.#changeTo(items), needsNewWatch };
  }

  async #readItems(session: Session): Promise<Row[]> {
    const { limit } = this.#query;
    const query = { ...this.#query, limit: limit ?? session.limits.max_page_size, count: false };
    const { items, meta } = await page(session, session.object(this.#object), query);
    if (limit !== undefined || !meta.has_next) return items;
    throw new LimitError(
      msg`The live list has too many records. Give it a \`limit\`.`,
      "max_page_size",
      session.limits,
    );
  }

  #changeTo(items: readonly Row[]): ListChange | undefined {
    const before = this.#digests;
    const digestOf = (item: Row): string =>
      createHash("sha256").update(JSON.stringify(item)).digest("base64");
    const digests = new Map(items.map((item) => [item.id, digestOf(item)]));
    this.#digests = digests;
    const ids = [...digests.keys()];
    const records = items.filter(({ id }) => before?.get(id) !== digests.get(id));
    const isSame =
      before && records.length === 0 && JSON.stringify([...before.keys()]) === JSON.stringify(ids);
    return isSame ? undefined : { ids, records };
  }
}
