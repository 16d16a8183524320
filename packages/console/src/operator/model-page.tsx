import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useSignIn } from "../app/signed-in.ts";
import { t } from "../i18n/t.ts";
import { isLookup } from "../metadata/fields.ts";
import {
  type FieldInfo,
  fetchObject,
  type MachineInfo,
  type ObjectInfo,
  useObjects,
} from "../metadata/objects.ts";
import { Page, Section } from "../ui/page.tsx";
import { Loaded } from "../ui/states.tsx";
import { Diagram, type DiagramEdge } from "./diagram.tsx";

/** With more lines than this, their labels would hide them. */
const MOST_LABELS = 24;

/** One line for each pair of objects. One that points to itself says so in its box. */
function Relations({
  objects,
  focus,
}: {
  objects: readonly ObjectInfo[];
  focus: string;
}): ReactNode {
  const links = objects.flatMap(({ name: from, fields }): DiagramEdge[] => {
    const lookups = Object.values(fields).filter(isLookup);
    return [...new Set(lookups.map((field) => field.reference_to ?? ""))].map((to) => ({
      from,
      to,
      label: lookups.flatMap((field) => (field.reference_to === to ? field.name : [])).join(", "),
    }));
  });
  const edges = links.filter(
    ({ from, to }) => from !== to && (focus === "" || from === focus || to === focus),
  );
  const names = new Set([
    ...(focus === "" ? objects.map(({ name }) => name) : [focus]),
    ...edges.flatMap(({ from, to }) => [from, to]),
  ]);
  const nodes = [...names].map((id) => {
    const label =
      objects.find(({ name }) => name === id)?.label ??
      (/^(system_)?users$/.test(id) ? t("Users") : id);
    return {
      id,
      label: links.some(({ from, to }) => from === id && to === id) ? `${label} ↻` : label,
      kind: id === focus ? ("start" as const) : undefined,
    };
  });
  return (
    <Diagram
      title={t("Relations")}
      nodes={nodes}
      edges={edges.length > MOST_LABELS ? edges.map(({ from, to }) => ({ from, to })) : edges}
    />
  );
}

function Machine({
  title,
  field,
  machine: { initial, transitions },
}: {
  title: string;
  field: FieldInfo;
  machine: MachineInfo;
}): ReactNode {
  const edges = Object.entries(transitions).flatMap(([from, next]) =>
    next.flatMap((to) => (to === from ? [] : { from, to })),
  );
  const states = new Set([
    ...(initial ?? []),
    ...(field.options ?? []).map(({ value }) => value),
    ...edges.flatMap(({ from, to }) => [from, to]),
  ]);
  const nodes = [...states].map((id) => ({
    id,
    label: field.options?.find(({ value }) => value === id)?.label ?? id,
    kind: initial?.includes(id)
      ? ("start" as const)
      : edges.some(({ from }) => from === id)
        ? undefined
        : ("end" as const),
  }));
  return (
    <Section title={title}>
      <Diagram title={title} nodes={nodes} edges={edges} />
    </Section>
  );
}

function machinesOf({ name, label, fields, state_machines: machines }: ObjectInfo): ReactNode[] {
  return Object.entries(machines).map(([key, machine]) => {
    const field = fields[key] as FieldInfo;
    return (
      <Machine
        key={`${name}.${key}`}
        title={`${label} · ${field.label}`}
        field={field}
        machine={machine}
      />
    );
  });
}

export function ModelPage(): ReactNode {
  const { api } = useSignIn();
  const { data: listed } = useObjects();
  const [focus, setFocus] = useState("");
  const query = useQuery({
    queryKey: ["model", listed],
    queryFn: () => Promise.all((listed ?? []).map(({ name }) => fetchObject(api, name))),
    enabled: listed !== undefined,
  });
  const chooser = (
    <select
      aria-label={t("Object")}
      value={focus}
      onChange={({ target }) => setFocus(target.value)}
    >
      <option value="">{t("All objects")}</option>
      {listed?.map(({ name, label }) => (
        <option key={name} value={name}>
          {label}
        </option>
      ))}
    </select>
  );
  return (
    <Page
      title={t("Model")}
      description={t(
        "How the objects point to each other, and the states that their records go through.",
      )}
      actions={chooser}
    >
      <Loaded query={query}>
        {(objects) => (
          <>
            <Section title={t("Relations")}>
              <Relations objects={objects} focus={focus} />
            </Section>
            {objects.filter(({ name }) => focus === "" || name === focus).flatMap(machinesOf)}
          </>
        )}
      </Loaded>
    </Page>
  );
}
