import { Search, X } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import type { Parameters } from "../api/client.ts";
import { RANGES, useAddress, useView } from "../view.ts";
import { DateRange } from "./date-range.tsx";
import { onFirstClick } from "./single-press.ts";
import { Quoted } from "./value-displays.tsx";

interface ChoiceProps {
  label: string;
  /** The parameter of the address that it sets. */
  name: string;
  value: string;
  options: Record<string, string>;
  /** Parameters that a choice removes. */
  clears?: Parameters;
}

export function Segments({ label, name, value, options, clears }: ChoiceProps): ReactNode {
  const { set } = useAddress();
  return (
    <fieldset className="segments" aria-label={label}>
      {Object.entries(options).map(([option, text]) => (
        <button
          type="button"
          key={option}
          aria-pressed={option === value}
          onClick={() => set({ ...clears, [name]: option })}
        >
          {text}
        </button>
      ))}
    </fieldset>
  );
}

export function Choice({ label, name, value, options }: ChoiceProps): ReactNode {
  const { set } = useAddress();
  return (
    <select aria-label={label} value={value} onChange={({ target }) => set({ [name]: target.value })}>
      {Object.entries(options).map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** A filter that is in force. A click takes the parameter `name` out of the address. */
export function FilterChip({ name, label, value }: Pick<ChoiceProps, "name" | "label" | "value">): ReactNode {
  const { set } = useAddress();
  return (
    <button
      type="button"
      className="button chip"
      title="Remove this filter"
      onClick={onFirstClick(() => set({ [name]: null }))}
    >
      <span className="muted cut">{label}</span>
      <Quoted text={value} />
      <X />
    </button>
  );
}

export function ViewControls(): ReactNode {
  const { range, money } = useView();
  const ranges = Object.fromEntries(Object.keys(RANGES).map((name) => [name, name]));
  return (
    <>
      <Segments label="Money" name="money" value={money} options={{ live: "Live", test: "Test" }} />
      <Segments label="Range" name="range" value={range} options={ranges} clears={{ from: null, to: null }} />
      <DateRange />
    </>
  );
}

const TYPING_MS = 250;

/** Sets the address's `q` once the typing stops. */
export function SearchBox({ label }: { label: string }): ReactNode {
  const { get, set } = useAddress();
  const [draft, setDraft] = useState<string | null>(null);
  const commit = useEffectEvent((q: string) => set({ q: q.trim() }));
  useEffect(() => {
    if (draft === null) return;
    const timer = setTimeout(() => commit(draft), TYPING_MS);
    return () => clearTimeout(timer);
  }, [draft]);
  const q = get("q");
  // The address may change by itself, as when going back.
  useEffect(() => setDraft((typed) => (typed?.trim() === q ? typed : null)), [q]);
  return (
    <label className="search">
      <Search />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={draft ?? q}
        onChange={({ target }) => setDraft(target.value)}
      />
    </label>
  );
}
