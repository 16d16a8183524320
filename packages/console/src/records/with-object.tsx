import type { ComponentType, ReactNode } from "react";
import { Link } from "wouter";
import { useSignIn } from "../app/signed-in.ts";
import { t } from "../i18n/t.ts";
import { type ObjectInfo, useObject } from "../metadata/objects.ts";
import { Page } from "../ui/page.tsx";
import { Empty, Loaded } from "../ui/states.tsx";

export interface ObjectProps {
  readonly object: ObjectInfo;
}

/** Shows a screen once its object's metadata has come. */
export function WithObject({
  name,
  screen: Screen,
}: {
  name: string;
  screen: ComponentType<ObjectProps>;
}): ReactNode {
  const { project, isDeveloper } = useSignIn();
  return (
    <Loaded query={useObject(name)}>
      {(object) =>
        object.scope === "project" && isDeveloper && project === undefined ? (
          <Page title={object.label}>
            <Empty title={t("These records belong to projects. Open one to see them.")}>
              <Link className="button" href="/projects">
                {t("Projects")}
              </Link>
            </Empty>
          </Page>
        ) : (
          <Screen object={object} />
        )
      }
    </Loaded>
  );
}
