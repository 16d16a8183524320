import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { SERVER } from "../app/connection.ts";
import { useSignIn } from "../app/signed-in.ts";
import { t } from "../i18n/t.ts";
import { type ObjectSummary, useObjects } from "../metadata/objects.ts";
import { listPath } from "../records/paths.ts";
import { Page } from "../ui/page.tsx";
import { Empty, Loaded } from "../ui/states.tsx";

function ObjectCard({
  object: { name, label, description, scope },
}: {
  object: ObjectSummary;
}): ReactNode {
  const { api, project } = useSignIn();
  const isInReach = scope !== "project" || project !== undefined;
  const { data: count } = useQuery({
    queryKey: ["records", name, "count"],
    queryFn: () => api.object(name).count(),
    enabled: isInReach,
  });
  return (
    <Link className="card tile" href={listPath(name)}>
      <strong>{label}</strong>
      <span className="muted">{description ?? name}</span>
      <span className="figure">{count === undefined ? "–" : t("{0}", count)}</span>
    </Link>
  );
}

export function OverviewPage(): ReactNode {
  const actions = (
    <>
      <a className="button" href={`${SERVER}api/docs`}>
        {t("API reference")}
      </a>
      <a className="button" href={`${SERVER}graphql`}>
        GraphiQL
      </a>
    </>
  );
  return (
    <Page title={t("Overview")} actions={actions}>
      <Loaded query={useObjects()}>
        {(objects) =>
          objects.length === 0 ? (
            <Empty title={t("There are no objects yet.")} />
          ) : (
            <div className="tiles">
              {objects.map((object) => (
                <ObjectCard key={object.name} object={object} />
              ))}
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}
