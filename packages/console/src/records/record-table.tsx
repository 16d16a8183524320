import type { Filter, Row } from "@plinth/types";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { useSignIn } from "../app/signed-in.ts";
import { t } from "../i18n/t.ts";
import {
  isLongText,
  isNumber,
  isSortable,
  isStructure,
  titleFields,
  titleOf,
  valueIn,
} from "../metadata/fields.ts";
import type { FieldInfo, ObjectInfo } from "../metadata/objects.ts";
import { Loaded } from "../ui/states.tsx";
import { type Column, Pager, Table } from "../ui/table.tsx";
import { Value } from "../values/value.tsx";
import { recordPath } from "./paths.ts";

export interface View {
  readonly page: number;
  /** A field's name, with `-` before it for descending. */
  readonly sort?: string;
  readonly search?: string;
  readonly filters?: Filter;
}

interface RecordTableProps {
  readonly object: ObjectInfo;
  readonly label: string;
  readonly fields: readonly FieldInfo[];
  readonly view: View;
  readonly size: number;
  readonly empty: ReactNode;
  onView(change: Pick<View, "page" | "sort">): void;
}

const USUAL_COLUMNS = 6;

/** The fields that can stand beside a record's title. */
export function columnChoices(object: ObjectInfo): FieldInfo[] {
  const titles = titleFields(object);
  return Object.values(object.fields).filter(
    (field) => field.type !== "password" && field.name !== "_version" && !titles.includes(field),
  );
}

export function usualColumns(object: ObjectInfo): FieldInfo[] {
  const brief = columnChoices(object).filter(
    (field) => !field.system && !field.hidden && !isLongText(field) && !isStructure(field),
  );
  return [...brief, ...(object.fields.updated_at ? [object.fields.updated_at] : [])].slice(
    0,
    USUAL_COLUMNS,
  );
}

export function RecordTable({
  object,
  label,
  fields,
  view,
  size,
  empty,
  onView,
}: RecordTableProps): ReactNode {
  const { api } = useSignIn();
  const { page, sort, search, filters } = view;
  const titles = titleFields(object);
  // Ids grow with time, so the latest come first, and the primary key serves that order.
  const query = {
    filters,
    search,
    sort: sort ?? (search ? undefined : "-id"),
    fields: [...titles, ...fields].map(({ name }) => name),
    limit: size,
    skip: page * size,
  };
  const found = useQuery({
    queryKey: ["records", object.name, "page", query],
    queryFn: () => api.object(object.name).page(query),
    placeholderData: keepPreviousData,
  });

  function sorting(field: FieldInfo | undefined): Pick<Column<Row>, "sorted" | "onSort"> {
    if (!field || !isSortable(field)) return {};
    const sorted =
      sort === field.name ? "ascending" : sort === `-${field.name}` ? "descending" : undefined;
    return {
      sorted,
      onSort: () =>
        onView({
          page: 0,
          sort: sorted === "descending" ? undefined : sorted ? `-${field.name}` : field.name,
        }),
    };
  }
  const columns: Column<Row>[] = [
    {
      label: titles.length > 1 ? t("Name") : (titles[0]?.label ?? "ID"),
      cell: (record) => (
        <Link className="title" href={recordPath(object.name, record.id)}>
          {titleOf(object, record)}
        </Link>
      ),
      ...sorting(titles[0]),
    },
    ...fields.map((field) => ({
      label: field.label,
      kind: isNumber(field) ? ("number" as const) : undefined,
      cell: (record: Row) => <Value field={field} value={valueIn(record, field.name)} isBrief />,
      ...sorting(field),
    })),
  ];

  return (
    <Loaded query={found}>
      {({ items, meta }) => (
        <div className="stack" aria-busy={found.isPlaceholderData}>
          {items.length === 0 ? empty : <Table label={label} columns={columns} items={items} />}
          <Pager
            page={page}
            hasNext={meta.has_next}
            summary={
              items.length > 0
                ? t("{0}–{1} of {2}", page * size + 1, page * size + items.length, meta.total ?? 0)
                : undefined
            }
            onPage={(next) => onView({ page: next, sort })}
          />
        </div>
      )}
    </Loaded>
  );
}
