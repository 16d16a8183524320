import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ArrowDown, ArrowUp, ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { t } from "../i18n/t.ts";
import { Button } from "./button.tsx";
import { Empty, Loaded } from "./states.tsx";

export interface Column<Item> {
  readonly label: string;
  readonly kind?: "number" | "actions" | "wrapped" | "narrow";
  readonly sorted?: "ascending" | "descending";
  cell(item: Item): ReactNode;
  onSort?(): void;
}

interface TableProps<Item> {
  readonly label: string;
  readonly columns: readonly Column<Item>[];
  readonly items: readonly Item[];
}

function Heading<Item>({
  column: { label, kind, sorted, onSort },
}: {
  column: Column<Item>;
}): ReactNode {
  const Arrow = sorted === "descending" ? ArrowDown : ArrowUp;
  return (
    <th scope="col" className={kind} aria-sort={sorted}>
      {onSort ? (
        <button type="button" onClick={onSort}>
          {label}
          {sorted && <Arrow aria-hidden />}
        </button>
      ) : (
        <span className={kind === "actions" ? "unseen" : undefined}>{label}</span>
      )}
    </th>
  );
}

export function Table<Item extends { id: string }>({
  label,
  columns,
  items,
}: TableProps<Item>): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it
    <section className="card scrolls" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {columns.map((column, at) => (
              <Heading key={at} column={column} />
            ))}
          </tr>
        </thead>
        <tbody>
          {items.map((item) => (
            <tr key={item.id}>
              {columns.map(({ kind, cell }, at) => (
                <td key={at} className={kind}>
                  {cell(item)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

interface PagerProps {
  /** From 0. */
  readonly page: number;
  readonly hasNext: boolean;
  readonly summary?: string;
  onPage(page: number): void;
}

export function Pager({ page, hasNext, summary, onPage }: PagerProps): ReactNode {
  if (page === 0 && !hasNext && !summary) return null;
  return (
    <div className="row spread">
      <span className="muted">{summary ?? t("Page {0}", page + 1)}</span>
      {(page > 0 || hasNext) && (
        <span className="row">
          <Button
            icon={ChevronLeft}
            label={t("Previous page")}
            disabled={page === 0}
            onClick={() => onPage(page - 1)}
          />
          <Button
            icon={ChevronRight}
            label={t("Next page")}
            disabled={!hasNext}
            onClick={() => onPage(page + 1)}
          />
        </span>
      )}
    </div>
  );
}

interface ListingProps<Item> extends Omit<TableProps<Item>, "items"> {
  readonly queryKey: readonly unknown[];
  readonly empty: string;
  readonly pollMs?: number;
  read(window: { limit: number; skip: number }): Promise<{ items: Item[] }>;
}

const PAGE_SIZE = 25;

/** A table that reads its own pages. */
export function Listing<Item extends { id: string }>({
  queryKey,
  empty,
  pollMs,
  read,
  ...table
}: ListingProps<Item>): ReactNode {
  const [page, setPage] = useState(0);
  const query = useQuery({
    queryKey: [...queryKey, page],
    queryFn: () => read({ limit: PAGE_SIZE + 1, skip: page * PAGE_SIZE }),
    placeholderData: keepPreviousData,
    refetchInterval: pollMs,
  });
  return (
    <Loaded query={query}>
      {({ items }) => (
        <>
          {items.length === 0 ? (
            <Empty title={empty} />
          ) : (
            <Table {...table} items={items.slice(0, PAGE_SIZE)} />
          )}
          <Pager page={page} hasNext={items.length > PAGE_SIZE} onPage={setPage} />
        </>
      )}
    </Loaded>
  );
}
