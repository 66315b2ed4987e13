import type { ReactNode } from "react";
import { Link } from "react-router";
import { compareUsd } from "../../../schemas/money/money.ts";
import type { FunnelItem } from "../../../schemas/payments/funnel.ts";
import { useList } from "../api/queries.ts";
import { Facilitators } from "../cards/facilitators.tsx";
import { count, dollars, percent } from "../format/numbers.ts";
import { shortEndpoint } from "../format/words.ts";
import { ViewControls } from "../parts/controls.tsx";
import { Card, PageHead } from "../parts/layout.tsx";
import { Empty, Loaded } from "../parts/states.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Badge, Interval, Meter, Quoted, Unknown, Usd } from "../parts/value-displays.tsx";
import { useView } from "../view.ts";

const STAGES = {
  challenged: "Challenged",
  submitted: "Submitted",
  verified: "Verified",
  settled: "Settled",
  delivered: "Delivered",
};

const Conversion = ({ item: { conversion } }: { item: FunnelItem }): ReactNode =>
  conversion.rate === null ? <Unknown /> : <Interval {...conversion} score={conversion.rate} tone="info" />;

/** Only intervals that do not overlap decide an experiment. */
function earnsMost(item: FunnelItem, all: FunnelItem[]): boolean {
  const low = item.revenuePer1k?.lowUsd;
  const others = all.filter((other) => other !== item && other.key !== null);
  const isBelow = ({ revenuePer1k }: FunnelItem): boolean =>
    !!low && !!revenuePer1k && compareUsd(revenuePer1k.highUsd, low) < 0;
  return item.key !== null && others.length > 0 && others.every(isBelow);
}

function Variant({ item, best }: { item: FunnelItem; best: boolean }): ReactNode {
  const { key, challenged, submitted, revenuePer1kUsd, revenuePer1k } = item;
  return (
    <article className="variant">
      <h3 className="beside">
        <Quoted text={key ?? "No variant"} />
        {best && <Badge tone="good">Earns most</Badge>}
      </h3>
      <p>
        <strong>{dollars(revenuePer1kUsd)}</strong> <span className="muted">per 1,000 challenges</span>
      </p>
      {revenuePer1k && (
        <small className="muted">
          Between {dollars(revenuePer1k.lowUsd)} and {dollars(revenuePer1k.highUsd)}
        </small>
      )}
      <dl>
        {(Object.keys(STAGES) as (keyof typeof STAGES)[]).map((stage) => (
          <div key={stage}>
            <dt>{STAGES[stage]}</dt>
            <Meter
              share={item[stage] / Math.max(challenged, submitted)}
              tone={stage === "delivered" ? "good" : "accent"}
            />
            <dd>{count(item[stage])}</dd>
            <dd className="muted">{percent(challenged === 0 ? null : item[stage] / challenged)}</dd>
          </div>
        ))}
      </dl>
    </article>
  );
}

function Variants({ endpoint }: { endpoint: string }): ReactNode {
  const { period, testnet } = useView();
  const variants = useList<FunnelItem>("v1/funnel", { endpoint, ...period, testnet, groupBy: "variant" });
  const about = `${shortEndpoint(endpoint)}. The intervals stay valid however often you look; a variant wins when its own clears the others'.`;
  return (
    <Card title="Price variants" about={about}>
      <Loaded query={variants}>
        {(items) =>
          items.length === 0 ? (
            <Empty>It was not challenged in this range.</Empty>
          ) : (
            <div className="variants">
              {items.map((item) => (
                <Variant key={item.key} item={item} best={earnsMost(item, items)} />
              ))}
            </div>
          )
        }
      </Loaded>
    </Card>
  );
}

export function SellingPage(): ReactNode {
  const { get, to, period, testnet } = useView();
  const endpoints = useList<FunnelItem>("v1/funnel", { ...period, testnet, groupBy: "endpoint", limit: 10 });
  const chosen = get("endpoint") || endpoints.data?.[0]?.key;
  const linkOf = ({ key }: FunnelItem): string => to("/selling", { endpoint: key });
  const columns: Column<FunnelItem>[] = [
    {
      head: "Endpoint",
      kind: "name",
      cell: (item) => (
        <Link to={linkOf(item)} aria-current={item.key === chosen}>
          <Quoted text={item.key} shown={shortEndpoint(item.key ?? "")} />
        </Link>
      ),
    },
    { head: "Challenged", kind: "minor number", cell: ({ challenged }) => count(challenged) },
    { head: "Delivered", kind: "minor number", cell: ({ delivered }) => count(delivered) },
    { head: "Conversion", cell: (item) => <Conversion item={item} /> },
    {
      head: "Per 1,000 challenges",
      kind: "minor number",
      cell: ({ revenuePer1kUsd }) => <Usd usd={revenuePer1kUsd} />,
    },
    { head: "Revenue", kind: "number", cell: ({ revenueUsd }) => <Usd usd={revenueUsd} /> },
  ];
  return (
    <>
      <PageHead title="Selling" about="From the 402 to the delivered answer, as your sellers saw it.">
        <ViewControls />
      </PageHead>
      <Card title="Funnel by endpoint" about="Choose one to compare its price variants.">
        <Table
          columns={columns}
          rows={endpoints}
          keyOf={({ key }) => key ?? ""}
          linkOf={linkOf}
          empty="No seller reported in this range. Put traceExpress, traceHono or traceFastify before the paywall."
        />
      </Card>
      {chosen && <Variants endpoint={chosen} />}
      <Facilitators />
    </>
  );
}
