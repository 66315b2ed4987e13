import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Page } from "../../../schemas/api-common.ts";
import type { SearchResult } from "../../../schemas/summary.ts";
import { request } from "../api/client.ts";
import { count } from "../format/numbers.ts";
import { PageHead } from "../parts/layout.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Quoted } from "../parts/values.tsx";
import { useAddress } from "../view.ts";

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

function Results({ q }: { q: string }): ReactNode {
  const { to } = useAddress();
  const rows = useQuery({
    queryKey: ["search", q],
    queryFn: async () =>
      (await request<Page<SearchResult>>("v1/search", { parameters: { q, from: "2000-01-01" } })).items,
    refetchInterval: false,
  });
  const linkOf = ({ kind, value, testnet }: SearchResult): string =>
    to(KINDS[kind][1], { [KINDS[kind][2]]: value, money: testnet ? "test" : "live" });
  const columns: Column<SearchResult>[] = [
    { head: "Kind", cell: ({ kind }) => KINDS[kind][0] },
    {
      head: "Found",
      kind: "name",
      cell: (result) => (
        <Link to={linkOf(result)}>
          <Quoted text={result.value} />
        </Link>
      ),
    },
    { head: "Payments", kind: "number", cell: ({ payments }) => count(payments) },
  ];
  return (
    <Table
      columns={columns}
      rows={rows}
      keyOf={({ kind, value }) => kind + value}
      linkOf={linkOf}
      empty="Nothing in the books has that in it."
    />
  );
}

export function SearchPage(): ReactNode {
  const q = useAddress().get("q");
  return (
    <>
      <PageHead title="Search" about="Endpoints, hosts, agents, reasons, ids and addresses, of all time." />
      {q && (
        <div className="card">
          <Results q={q} />
        </div>
      )}
    </>
  );
}
