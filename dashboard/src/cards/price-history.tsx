// An endpoint's price over time. Floats only place the line: every figure that is shown comes from the exact text.
import type { ReactNode } from "react";
import { Area, CartesianGrid, ComposedChart, Line, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";
import type { Page } from "../../../schemas/api/api-common.ts";
import type { PricePoint } from "../../../schemas/endpoints/price-history.ts";
import { compareUsd } from "../../../schemas/money/money.ts";
import { useApi } from "../api/queries.ts";
import { dollars, plural } from "../format/numbers.ts";
import { dayName, hourName } from "../format/time.ts";
import { AXIS } from "../parts/history.tsx";
import { Card } from "../parts/layout.tsx";
import { Empty, Loaded } from "../parts/states.tsx";
import { useView } from "../view.ts";

interface Point {
  time: number;
  price: PricePoint | undefined;
}

/** What the line shows, for those who do not see it. */
function describe(prices: PricePoint[]): string {
  const all = prices.flatMap(({ lowUsd, highUsd }) => [lowUsd, highUsd]).sort(compareUsd);
  const [lowest, highest, latest] = [all[0], all.at(-1), prices.at(-1)?.lastUsd].map((usd) => dollars(usd ?? null));
  return all[0] === all.at(-1)
    ? `Always ${latest} in this range.`
    : `Lowest ${lowest}, highest ${highest}, latest ${latest}.`;
}

function PriceChart({ prices }: { prices: PricePoint[] }): ReactNode {
  const { times, groupBy } = useView();
  const byTime = new Map(prices.map((price) => [Date.parse(price.time), price]));
  const points: Point[] = times.map((time) => ({ time, price: byTime.get(time) }));
  const nameOf = groupBy === "day" ? dayName : hourName;

  function tip({ label }: { label?: string | number }): ReactNode {
    const price = byTime.get(Number(label));
    if (!price) return null;
    return (
      <div className="tip" role="status">
        <b>
          {nameOf(Number(label))} UTC, {plural(price.payments, "payment")}
        </b>
        {Object.entries({ Last: price.lastUsd, Lowest: price.lowUsd, Highest: price.highUsd }).map(([name, usd]) => (
          <span key={name}>
            {name}
            <b className="value">{dollars(usd)}</b>
          </span>
        ))}
      </div>
    );
  }

  const shared = { type: "stepAfter", connectNulls: true, isAnimationActive: false } as const;
  return (
    <div className="chart">
      <ResponsiveContainer height={180}>
        <ComposedChart
          data={points}
          margin={{ top: 8, right: 12, bottom: 0, left: 0 }}
          aria-label={`price by ${groupBy}`}
        >
          <CartesianGrid vertical={false} stroke="var(--line)" />
          <XAxis dataKey="time" tickFormatter={nameOf} {...AXIS} minTickGap={36} />
          <YAxis tickFormatter={(value: number) => dollars(value)} {...AXIS} width="auto" />
          <Tooltip content={tip} cursor={{ stroke: "var(--faint)" }} isAnimationActive={false} />
          <Area
            {...shared}
            dataKey={({ price }: Point) => (price ? [Number(price.lowUsd), Number(price.highUsd)] : null)}
            stroke="none"
            fill="var(--accent)"
            fillOpacity={0.15}
            activeDot={false}
          />
          <Line
            {...shared}
            dataKey={({ price }: Point) => (price ? Number(price.lastUsd) : null)}
            stroke="var(--accent)"
            strokeWidth={2}
            dot={{ r: 2.5, fill: "var(--accent)" }}
          />
        </ComposedChart>
      </ResponsiveContainer>
      <p className="legend">{describe(prices)}</p>
    </div>
  );
}

export function PriceHistoryCard({ endpoint }: { endpoint: string }): ReactNode {
  const { period, groupBy, testnet } = useView();
  const prices = useApi<Page<PricePoint>>("v1/prices", { endpoint, ...period, testnet, groupBy });
  return (
    <Card title="Price" about={`The last price asked each ${groupBy}. The band runs from the lowest to the highest.`}>
      <Loaded query={prices}>
        {({ items }) =>
          items.length === 0 ? <Empty>No price in this range has a known value.</Empty> : <PriceChart prices={items} />
        }
      </Loaded>
    </Card>
  );
}
