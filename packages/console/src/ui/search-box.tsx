import { type ReactNode, useEffect, useState } from "react";

const TYPING_MS = 250;

/** The value as it was when typing last paused. */
function useDebounced(value: string): string {
  const [debounced, setDebounced] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setDebounced(value), TYPING_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return debounced;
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
  const debounced = useDebounced(text);
  // Only a pause in typing starts a search.
  useEffect(() => {
    if (debounced !== initial) onSearch(debounced);
  }, [debounced]);
  // A link may change the search too.
  useEffect(() => {
    if (initial !== debounced) setText(initial);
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
