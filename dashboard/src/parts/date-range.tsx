// The first and last day of the view. The boxes show the range in force, whichever control chose it.
import { type ReactNode, useState } from "react";
import { DAY } from "../../../schemas/basics/time-units.ts";
import { isoDay } from "../format/time.ts";
import { ALL_TIME, MAX_DAYS, useView } from "../view.ts";

type End = "first" | "last";
type Days = Record<End, string>;

const LABELS: Days = { first: "First day", last: "Last day" };
const LATEST_DAY = "2099-12-31";

/** One end that passes the other takes it along. */
function withDay({ first, last }: Days, end: End, day: string): Days {
  return end === "first"
    ? { first: day, last: day > last ? day : last }
    : { first: day < first ? day : first, last: day };
}

function faultOf({ first, last }: Days): string | undefined {
  const [from, through] = [Date.parse(first), Date.parse(last)];
  if (!(from >= Date.parse(ALL_TIME.from) && through <= Date.parse(LATEST_DAY)))
    return "choose a day from 2000 to 2099";
  return through - from < MAX_DAYS * DAY ? undefined : "a range is ten years at most";
}

export function DateRange(): ReactNode {
  const { set, period, times, range } = useView();
  const [isAsked, setAsked] = useState(false);
  // A box passes through other dates while one is typed. Each is applied to the days as they were `before`, so that
  // the 1 of 16 does not drag the other end away for good.
  const [edit, setEdit] = useState<{ end: End; day: string; before: Days }>();
  if (!isAsked && range !== "custom")
    return (
      <button type="button" className="button" onClick={() => setAsked(true)}>
        Dates
      </button>
    );
  const inForce = {
    first: isoDay(Date.parse(period.from)),
    last: isoDay(period.to ? Date.parse(period.to) - 1 : Math.max(...times)),
  };
  const fault = edit && faultOf(withDay(edit.before, edit.end, edit.day));

  function choose(end: End, day: string): void {
    const before = edit?.end === end ? edit.before : inForce;
    setEdit({ end, day, before });
    const days = withDay(before, end, day);
    if (!faultOf(days)) set({ range: null, from: days.first, to: isoDay(Date.parse(days.last) + DAY) });
  }

  return (
    <span className="controls">
      {(["first", "last"] as const).map((end) => (
        <input
          key={end}
          type="date"
          aria-label={LABELS[end]}
          aria-invalid={edit?.end === end && fault !== undefined}
          // biome-ignore lint/a11y/noAutofocus: The box takes the place of the button that had the focus.
          autoFocus={isAsked && end === "first"}
          min={ALL_TIME.from}
          max={LATEST_DAY}
          value={edit?.end === end ? edit.day : inForce[end]}
          onFocus={() => setAsked(true)}
          onChange={({ target }) => choose(end, target.value)}
          onBlur={() => setEdit(undefined)}
        />
      ))}
      {fault && (
        <small className="ink warn" role="status">
          Not applied: {fault}.
        </small>
      )}
    </span>
  );
}
