// Money and outcomes over time. Floats only place the bars: every figure that is shown comes from the exact text.

import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import { Bar, CartesianGrid, ComposedChart, Line, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";
import type { Outcome } from "../../../schemas/api/api-types.ts";
import { subtractUsd } from "../../../schemas/money/money.ts";
import type { Summary, Totals } from "../../../schemas/payments/summary.ts";
import type { Parameters } from "../api/client.ts";
import { count, dollars } from "../format/numbers.ts";
import { dayName, hourName } from "../format/time.ts";
import { OUTCOME_WORDS, type Tone } from "../format/words.ts";
import { useView } from "../view.ts";

interface Series {
  label: string;
  tone: Tone | "accent";
  of(totals: Totals): string | number;
  /** A line beside the stack, since it is no part of it. */
  line?: true;
}

const MONEY: Series[] = [
  { label: "Spend, not wasted", tone: "accent", of: ({ spendUsd, wastedUsd }) => subtractUsd(spendUsd, wastedUsd) },
  { label: "Wasted", tone: "bad", of: ({ wastedUsd }) => wastedUsd },
  { label: "In doubt", tone: "warn", of: ({ inDoubtUsd }) => inDoubtUsd },
  { label: "Revenue", tone: "good", of: ({ revenueUsd }) => revenueUsd, line: true },
];

const OUTCOMES: Series[] = Object.entries(OUTCOME_WORDS).map(([outcome, words]) => ({
  ...words,
  of: ({ outcomes }) => outcomes[outcome as Outcome],
}));

const SHOWN = {
  money: { all: MONEY, format: dollars },
  outcomes: { all: OUTCOMES, format: (value: string | number): string => count(Number(value)) },
};

export const AXIS = { tickLine: false, axisLine: false, tick: { fill: "var(--muted)", fontSize: 11.5 } };

interface Point {
  time: number;
  totals: Totals | undefined;
}

/** `summary` is grouped by the view's `groupBy`. A click on a bar lists its payments that fit `filter`. */
export function History({
  summary,
  show,
  filter,
}: {
  summary: Summary;
  show: keyof typeof SHOWN;
  filter?: Parameters;
}): ReactNode {
  const { times, step, groupBy, money, to } = useView();
  const navigate = useNavigate();
  const { all, format } = SHOWN[show];
  // What an agent paid to the project's own sellers is their revenue, and not the agent's.
  const isOwn = ({ label }: Series): boolean => label !== "Revenue" || !filter?.agentId;
  const series = all.filter((each, at) => at === 0 || (isOwn(each) && Number(each.of(summary[money])) > 0));
  const byTime = new Map(summary.groups?.map((group) => [Date.parse(group.key ?? ""), group[money]]));
  const points: Point[] = times.map((time) => ({ time, totals: byTime.get(time) }));
  const nameOf = groupBy === "day" ? dayName : hourName;

  function open({ time }: Point): void {
    navigate(
      to("/payments", { ...filter, from: new Date(time).toISOString(), to: new Date(time + step).toISOString() }),
    );
  }

  function tip({ label }: { label?: string | number }): ReactNode {
    if (label === undefined) return null;
    const totals = byTime.get(Number(label));
    return (
      <div className="tip" role="status">
        <b>{nameOf(Number(label))} UTC</b>
        {series.map(({ label, tone, of }) => (
          <span key={label}>
            <i className={`dot ${tone}`} />
            {label}
            <b className="value">{format(totals ? of(totals) : 0)}</b>
          </span>
        ))}
      </div>
    );
  }

  return (
    <div className="chart">
      <ResponsiveContainer height={268}>
        <ComposedChart
          data={points}
          margin={{ top: 8, right: 12, bottom: 0, left: 0 }}
          barCategoryGap="22%"
          aria-label={`${show} by ${groupBy}`}
        >
          <CartesianGrid vertical={false} stroke="var(--line)" />
          <XAxis dataKey="time" tickFormatter={nameOf} {...AXIS} minTickGap={36} />
          <YAxis tickFormatter={format} {...AXIS} width="auto" allowDecimals={show === "money"} />
          <Tooltip content={tip} cursor={{ stroke: "var(--faint)" }} isAnimationActive={false} />
          {series.map(({ label, tone, of, line }) => {
            const shared = {
              name: label,
              dataKey: ({ totals }: Point) => Number(totals ? of(totals) : 0),
              isAnimationActive: false,
            };
            return line ? (
              <Line key={label} {...shared} stroke={`var(--${tone})`} strokeWidth={2} dot={false} />
            ) : (
              <Bar
                key={label}
                {...shared}
                stackId="all"
                fill={`var(--${tone})`}
                maxBarSize={44}
                cursor="pointer"
                onClick={({ payload }) => open(payload)}
              />
            );
          })}
        </ComposedChart>
      </ResponsiveContainer>
      <div className="legend">
        {series.map(({ label, tone }) => (
          <span key={label}>
            <i className={`dot ${tone}`} />
            {label}
          </span>
        ))}
      </div>
    </div>
  );
}
