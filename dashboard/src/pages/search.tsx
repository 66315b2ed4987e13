import type { ReactNode } from "react";
import { Link } from "react-router";
import type { SearchResult } from "../../../schemas/payments/summary.ts";
import { useList } from "../api/queries.ts";
import { count, plural } from "../format/numbers.ts";
import { PageHead } from "../parts/layout.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Badge, Quoted, When } from "../parts/value-displays.tsx";
import { ALL_TIME, moneyOf, useAddress, useView } from "../view.ts";

/** What each kind of result is called, and the page and parameter that show it. */
const KINDS: Record<SearchResult["kind"], [label: string, path: string, parameter: string]> = {
  payment: ["Payment", "/payment", "id"],
  host: ["Host", "/payments", "host"],
  endpoint: ["Endpoint", "/endpoint", "url"],
  agent: ["Agent", "/agent", "id"],
  reason: ["Reason", "/payments", "reason"],
  payer: ["Payer", "/agent", "id"],
  payTo: ["Recipient", "/payments", "payTo"],
};

const kindOrder = ({ kind }: SearchResult): number => Object.keys(KINDS).indexOf(kind);

/** As in "8 of 12 endpoints", for each kind of which there is more than is shown. */
function cutShort(results: SearchResult[]): string[] {
  return Object.entries(KINDS).flatMap(([kind, [label]]) => {
    const shown = results.filter((result) => result.kind === kind);
    const all = shown.at(-1)?.ofKind ?? 0;
    return all > shown.length ? `${count(shown.length)} of ${plural(all, label.toLowerCase())}` : [];
  });
}

function Results({ q }: { q: string }): ReactNode {
  const { to, covering } = useView();
  // A search reads all of the books, so it is not repeated every few seconds.
  const { data, error, more } = useList<SearchResult>("v1/search", { q, ...ALL_TIME, limit: 8 }, { refreshes: false });
  const rows = { data: data?.toSorted((a, b) => kindOrder(a) - kindOrder(b)), error, more };
  const left = cutShort(data ?? []);
  const linkOf = ({ kind, value, testnet, firstAt, lastAt }: SearchResult): string =>
    to(KINDS[kind][1], { [KINDS[kind][2]]: value, money: moneyOf(testnet), ...covering(firstAt, lastAt) });
  const columns: Column<SearchResult>[] = [
    { head: "Kind", cell: ({ kind }) => KINDS[kind][0] },
    {
      head: "Found",
      kind: "name",
      cell: (result) => (
        <span className="beside">
          <Link to={linkOf(result)}>
            <Quoted text={result.value} />
          </Link>
          {result.testnet && <Badge tone="faint">Test</Badge>}
        </span>
      ),
    },
    { head: "Payments", kind: "number", cell: ({ payments }) => count(payments) },
    { head: "Latest", kind: "minor number", cell: ({ lastAt }) => <When time={lastAt} /> },
  ];
  return (
    <>
      {left.length > 0 && (
        <p className="muted" role="status">
          Showing {left.join(", ")}.
        </p>
      )}
      <div className="card">
        <Table
          columns={columns}
          rows={rows}
          keyOf={({ kind, value }) => kind + value}
          linkOf={linkOf}
          empty="Nothing in the books has that in it."
        />
      </div>
    </>
  );
}

export function SearchPage(): ReactNode {
  const q = useAddress().get("q");
  return (
    <>
      <PageHead title="Search" about="Request URLs, hosts, agents, reasons, ids, hashes and addresses, of all time." />
      {q && <Results q={q} />}
    </>
  );
}
