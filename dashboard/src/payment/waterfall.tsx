import type { ReactNode } from "react";
import { duration } from "../format/numbers.ts";
import type { Step } from "./steps.ts";

/** A credential may have been used thousands of times. */
const MAX_STEPS = 60;

export function Waterfall({ steps }: { steps: Step[] }): ReactNode {
  const shown = steps.slice(0, MAX_STEPS);
  const first = shown[0]?.start ?? 0;
  // The chain's word may come minutes later. It stays at the edge, so that the rest keeps its room.
  const ends = shown.flatMap(({ end }) => end ?? []);
  const length = Math.max(1, ...(ends.length > 0 ? ends : shown.map(({ start }) => start)).map((time) => time - first));
  const shareOf = (time: number): number => Math.min((time - first) / length, 1) * 100;
  return (
    <ol className="waterfall">
      {shown.map(({ party, label, start, end, tone, result }, at) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a step has no identity but its place
        <li key={at}>
          <span className="party">{party}</span>
          <span className="step">
            {label} {result && <small className={`ink ${tone}`}>{result}</small>}
          </span>
          <span className="lane" aria-hidden>
            <span
              className={`${end === undefined ? "moment" : "bar"} ${tone}`}
              style={{
                left: `${shareOf(start)}%`,
                width: end === undefined ? undefined : `${shareOf(end) - shareOf(start)}%`,
              }}
            />
          </span>
          <span className={end === undefined ? "time muted" : "time"}>
            {end === undefined ? `at ${duration(start - first)}` : duration(end - start)}
          </span>
        </li>
      ))}
      {steps.length > shown.length && <li className="muted">And {steps.length - shown.length} more</li>}
    </ol>
  );
}
