import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { X } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useState } from "react";
import { useSignIn } from "../app/signed-in.ts";
import { t } from "../i18n/t.ts";
import { titleFields, titleOf } from "../metadata/fields.ts";
import { fetchObject } from "../metadata/objects.ts";
import { Button } from "../ui/button.tsx";
import { messageOf } from "../ui/states.tsx";
import { LookupName, namingFields, useName } from "../values/lookup-name.tsx";
import type { ControlProps } from "./control-props.ts";

const MOST_OFFERED = 20;

function useOffers(
  target: string,
  text: string | undefined,
): { offers: { id: string; title: string }[]; isCurrent: boolean; note: string | undefined } {
  const { api } = useSignIn();
  async function find(): Promise<{ id: string; title: string }[]> {
    const object = await fetchObject(api, target);
    const searched = titleFields(object)
      .filter(({ filterable }) => filterable !== false)
      .map(({ name }) => name);
    const words = text?.split(/\s+/).filter(Boolean) ?? [];
    const filters = words.map((word) => ({
      $or: [{ id: word }, ...searched.map((name) => ({ [name]: { $contains: word } }))],
    }));
    const { items } = await api
      .object(target)
      .page({ filters, fields: namingFields(object), limit: MOST_OFFERED, count: false });
    return items.map((record) => ({ id: record.id, title: titleOf(object, record) }));
  }
  const { data, error, isPlaceholderData } = useQuery({
    queryKey: ["records", target, "offers", text],
    queryFn: find,
    enabled: text !== undefined,
    placeholderData: keepPreviousData,
  });
  return {
    offers: data ?? [],
    isCurrent: data !== undefined && !isPlaceholderData,
    note: error
      ? messageOf(error)
      : !data
        ? t("Loading…")
        : data.length === 0
          ? t("Nothing matches.")
          : undefined,
  };
}

/** Finds records by name. The list is open for as long as `text` is set. */
export function LookupControl({ field, wiring, value, onChange }: ControlProps): ReactNode {
  const target = field.reference_to ?? "";
  const ids = [value].flat().filter((id) => typeof id === "string");
  const [text, setText] = useState<string>();
  const [active, setActive] = useState(0);
  const [isEntered, setEntered] = useState(false);
  const { offers, isCurrent, note } = useOffers(target, text);
  const { name } = useName(target, field.multiple ? undefined : ids[0]);
  const isOpen = text !== undefined;

  function open(typed: string): void {
    setText(typed);
    setActive(0);
    setEntered(false);
  }
  function choose(id: string): void {
    onChange(field.multiple ? [...new Set([...ids, id])] : id);
    setText(undefined);
  }
  // Enter waits for the offers for what has been typed, or it would choose among those of an earlier text.
  useEffect(() => {
    if (!isEntered || !isCurrent || !isOpen) return;
    setEntered(false);
    if (offers[active]) choose(offers[active].id);
    else setText(undefined);
  });
  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (
      event.nativeEvent.isComposing ||
      (!step && !(isOpen && ["Enter", "Escape"].includes(event.key)))
    )
      return;
    event.preventDefault();
    if (!isOpen) open("");
    else if (step) setActive((active + step + offers.length) % Math.max(1, offers.length));
    else if (event.key === "Enter") setEntered(true);
    else setText(undefined);
  }

  return (
    <div className="combo">
      <div className="with-unit">
        <input
          {...wiring}
          role="combobox"
          autoComplete="off"
          aria-autocomplete="list"
          aria-expanded={isOpen && !note}
          aria-controls={`${wiring.id}-offers`}
          aria-activedescendant={isOpen && offers[active] ? `${wiring.id}-${active}` : undefined}
          placeholder={name || t("Search")}
          value={text ?? name}
          onChange={({ target: box }) => open(box.value)}
          onFocus={({ target: box }) => box.select()}
          onClick={() => open(text ?? "")}
          onBlur={() => setText(undefined)}
          onKeyDown={onKeyDown}
        />
        {!field.multiple && ids.length > 0 && (
          <Button icon={X} tone="quiet" label={t("Remove")} onClick={() => onChange(null)} />
        )}
      </div>
      {isOpen && note && (
        <p className="offers muted" role="status">
          {note}
        </p>
      )}
      {isOpen && !note && (
        <div
          id={`${wiring.id}-offers`}
          className="offers"
          role="listbox"
          aria-label={field.label}
          tabIndex={-1}
          onMouseDown={(event) => event.preventDefault()}
        >
          {offers.map(({ id, title }, at) => (
            <button
              key={id}
              type="button"
              id={`${wiring.id}-${at}`}
              role="option"
              tabIndex={-1}
              aria-selected={at === active}
              ref={(option) => at === active && option?.scrollIntoView({ block: "nearest" })}
              onClick={() => choose(id)}
            >
              {title}
            </button>
          ))}
        </div>
      )}
      {field.multiple && (
        <div className="items">
          {ids.map((id) => (
            <span key={id} className="chip">
              <LookupName object={target} id={id} isPlain />
              <Button
                icon={X}
                tone="quiet"
                label={t("Remove")}
                onClick={() => onChange(ids.filter((other) => other !== id))}
              />
            </span>
          ))}
        </div>
      )}
    </div>
  );
}
