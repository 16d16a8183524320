import { type ReactNode, useEffect, useState } from "react";

const TYPING_MS = 250;

/** The value as it was when typing last paused. */
function useSettled(value: string): string {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), TYPING_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}

export function SearchBox({
  label,
  initial = "",
  onSearch,
}: {
  label: string;
  initial?: string;
  onSearch(text: string): void;
}): ReactNode {
  const [text, setText] = useState(initial);
  const settled = useSettled(text);
  // Only a pause in typing starts a search.
  useEffect(() => {
    if (settled !== initial) onSearch(settled);
  }, [settled]);
  // A link may change the search too.
  useEffect(() => {
    if (initial !== settled) setText(initial);
  }, [initial]);
  return (
    <input
      type="search"
      className="search"
      aria-label={label}
      placeholder={label}
      value={text}
      onChange={({ target }) => setText(target.value)}
    />
  );
}
