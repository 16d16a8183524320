import { Columns3, Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link, useSearchParams } from "wouter";
import { recall, remember } from "../app/preferences.ts";
import { t } from "../i18n/t.ts";
import type { FieldInfo } from "../metadata/objects.ts";
import { FormButton } from "../ui/dialog.tsx";
import { Page } from "../ui/page.tsx";
import { SearchBox } from "../ui/search-box.tsx";
import { Empty } from "../ui/states.tsx";
import { ActionButtons } from "./actions.tsx";
import { Filters, termsIn } from "./filters.tsx";
import { useLive } from "./live.ts";
import { newRecordPath, trashPath } from "./paths.ts";
import { columnChoices, RecordTable, usualColumns } from "./record-table.tsx";
import { ExportButton, ImportButton } from "./transfer.tsx";
import type { ObjectProps } from "./with-object.tsx";

const PAGE_SIZE = 50;

/** Gives the columns to show, and the button that chooses them. */
function useColumns({ object }: ObjectProps): [fields: FieldInfo[], chooser: ReactNode] {
  const [names, setNames] = useState(() => recall(`columns ${object.name}`)?.split(","));
  const choices = columnChoices(object);
  const fields = names ? choices.filter(({ name }) => names.includes(name)) : usualColumns(object);
  async function choose(form: HTMLFormElement): Promise<void> {
    const chosen = new FormData(form).getAll("column").map(String);
    remember(`columns ${object.name}`, chosen.join());
    setNames(chosen);
  }
  const chooser = (
    <FormButton
      text={t("Columns")}
      icon={Columns3}
      submit={t("Apply")}
      onSubmit={(_, form) => choose(form)}
    >
      <div className="checks">
        {choices.map((field) => (
          <label key={field.name} className="check">
            <input
              type="checkbox"
              name="column"
              value={field.name}
              defaultChecked={fields.includes(field)}
            />
            {field.label}
          </label>
        ))}
      </div>
    </FormButton>
  );
  return [fields, chooser];
}

/** What is searched, filtered and sorted by stands in the address, so that it survives a visit to a record. */
function Records({ object }: ObjectProps): ReactNode {
  const [parameters, setParameters] = useSearchParams();
  const [fields, chooser] = useColumns({ object });
  useLive(object.name);
  const view = {
    page: Math.max(0, Math.trunc(Number(parameters.get("page"))) || 0),
    sort: parameters.get("sort") ?? undefined,
    search: parameters.get("search") ?? undefined,
    filters: termsIn(parameters.get("filters")),
  };
  function change(changes: Partial<typeof view>): void {
    const { page, sort, search, filters } = { ...view, page: 0, ...changes };
    const given = Object.entries({
      search,
      sort,
      filters: filters.length > 0 && JSON.stringify(filters),
      page,
    });
    setParameters(
      given.flatMap(([name, value]): [string, string][] => (value ? [[name, String(value)]] : [])),
      { replace: true },
    );
  }

  const isNarrowed = view.search || view.filters.length > 0 || view.page > 0;
  return (
    <>
      <div className="row">
        <SearchBox
          label={t("Search")}
          initial={view.search}
          onSearch={(search) => change({ search })}
        />
        <Filters object={object} terms={view.filters} onChange={(filters) => change({ filters })} />
        <span className="row end">
          {chooser}
          <ExportButton object={object} view={view} />
        </span>
      </div>
      <RecordTable
        object={object}
        label={object.label}
        fields={fields}
        view={view}
        size={PAGE_SIZE}
        onView={change}
        empty={
          <Empty title={isNarrowed ? t("Nothing matches.") : t("There are no records yet.")} />
        }
      />
    </>
  );
}

export function ListPage({ object }: ObjectProps): ReactNode {
  const { name, label, description, allowed } = object;
  const actions = (
    <>
      <ActionButtons object={object} id={null} />
      {object.enable_trash && allowed.includes("delete") && (
        <Link className="button" href={trashPath(name)}>
          <Trash2 aria-hidden />
          {t("Trash")}
        </Link>
      )}
      {allowed.includes("create") && (
        <>
          <ImportButton object={object} />
          <Link className="button primary" href={newRecordPath(name)}>
            <Plus aria-hidden />
            {t("New record")}
          </Link>
        </>
      )}
    </>
  );
  return (
    <Page title={label} description={description} actions={actions}>
      {allowed.includes("read") ? (
        <Records object={object} />
      ) : (
        <Empty title={t("You may not see these records.")} />
      )}
    </Page>
  );
}
