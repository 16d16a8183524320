import type { ReactNode } from "react";
import { isLookup, typeOf } from "../metadata/fields.ts";
import type { ControlProps } from "./control-props.ts";
import { FileControl } from "./file-control.tsx";
import { LookupControl } from "./lookup-control.tsx";
import { TextControl } from "./text-control.tsx";

function Choice({ field, wiring, value, choices, onChange }: ControlProps): ReactNode {
  const offered = field.options?.filter(
    (option) => !choices || choices.includes(option.value) || option.value === value,
  );
  return (
    <select
      {...wiring}
      value={typeof value === "string" ? value : ""}
      onChange={({ target }) => onChange(target.value || null)}
    >
      {(value === null || !(field.required || choices)) && <option value="">–</option>}
      {offered?.map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </select>
  );
}

function Choices({ field, wiring, value, onChange }: ControlProps): ReactNode {
  const chosen = Array.isArray(value) ? value : [];
  return (
    <fieldset
      id={wiring.id}
      className="items"
      aria-labelledby={`${wiring.id}-label`}
      aria-describedby={wiring["aria-describedby"]}
    >
      {field.options?.map((option) => (
        <label key={option.value} className="check">
          <input
            type="checkbox"
            checked={chosen.includes(option.value)}
            onChange={({ target }) =>
              onChange(
                target.checked
                  ? [...chosen, option.value]
                  : chosen.filter((other) => other !== option.value),
              )
            }
          />
          {option.label}
        </label>
      ))}
    </fieldset>
  );
}

/** The control that fits a field's type. */
export function Control(props: ControlProps): ReactNode {
  const { field, wiring, value, object, onChange } = props;
  if (field.options) return field.multiple ? <Choices {...props} /> : <Choice {...props} />;
  if (isLookup(field)) return <LookupControl {...props} />;
  if (object !== undefined && (field.type === "file" || field.type === "image"))
    return <FileControl {...props} />;
  if (typeOf(field) !== "boolean") return <TextControl {...props} />;
  return (
    <input
      {...wiring}
      type="checkbox"
      className="switch"
      checked={value === true}
      onChange={({ target }) => onChange(target.checked)}
    />
  );
}
