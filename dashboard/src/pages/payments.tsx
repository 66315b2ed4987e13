import { useMutation, useQuery } from "@tanstack/react-query";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { Page } from "../../../schemas/api/api-common.ts";
import type { Payment } from "../../../schemas/payments/payment.ts";
import type { Summary } from "../../../schemas/payments/summary.ts";
import { ApiError, fitsInPath, type Parameters, request, TAG_PREFIX } from "../api/client.ts";
import { download } from "../api/download.ts";
import { useApi, useList } from "../api/queries.ts";
import { OUTCOME_WORDS } from "../format/words.ts";
import { Choice, FilterChip, SearchBox, ViewControls } from "../parts/controls.tsx";
import { PageHead } from "../parts/layout.tsx";
import { Loaded, Trouble } from "../parts/states.tsx";
import { TagForm } from "../parts/tags.tsx";
import { TotalsRow } from "../parts/totals.tsx";
import { PaymentTable } from "../payment/list.tsx";
import { ALL_TIME, tagFilter, useView } from "../view.ts";

const OUTCOMES = {
  "": "Any outcome",
  ...Object.fromEntries(Object.entries(OUTCOME_WORDS).map(([name, { label }]) => [name, label])),
  void: "Void",
};
const SIDES = { "": "Either side", buyer: "Bought", seller: "Sold" };
/** Filters that a link from another page sets. */
const CHIPS = {
  endpoint: "Endpoint",
  host: "Host",
  reason: "Reason",
  adviceCode: "Advice said",
  charged: "Charged",
  purchaseId: "Purchase",
  payTo: "Recipient",
  agentId: "Agent",
  payer: "Payer",
  variant: "Variant",
  facilitator: "Facilitator",
  verify: "Verify",
  settle: "Settle",
  unconfirmedIn: "Not on the chain for",
  trusted: "Trusted",
  voided: "Void",
};

/** A voided payment keeps its outcome in the API. Here it is listed as void, and under no outcome. */
function outcomeFilter(choice: string): Parameters {
  if (choice === "") return {};
  return choice === "void" ? { voided: true } : { outcome: choice, voided: false };
}

/** An id names its payment whatever the filters are, so a search goes through all the books. */
async function find(text: string): Promise<Payment[]> {
  if (!fitsInPath(text)) return [];
  const by = async (name: string): Promise<Payment[]> =>
    (await request<Page<Payment>>("v1/payments", { parameters: { [name]: text, ...ALL_TIME } })).items;
  const byId = request<Payment>(`v1/payments/${encodeURIComponent(text)}`).catch((error: unknown) => {
    if (error instanceof ApiError && error.status === 404) return [];
    throw error;
  });
  const found = (await Promise.all([byId, by("traceId"), by("transaction")])).flat();
  return [...new Map(found.map((payment) => [payment.id, payment])).values()];
}

function Found({ text }: { text: string }): ReactNode {
  const rows = useQuery({ queryKey: ["find", text], queryFn: () => find(text), refetchInterval: false });
  return <PaymentTable rows={rows} empty="No payment has this trace id, transaction or id." />;
}

const Filtered = ({ filter }: { filter: Parameters }): ReactNode => (
  <PaymentTable rows={useList<Payment>("v1/payments", filter)} empty="No payment fits these filters." />
);

function Sums({ filter }: { filter: Parameters }): ReactNode {
  const { period, money } = useView();
  const summary = useApi<Summary>("v1/summary", { ...filter, ...period });
  return <Loaded query={summary}>{(found) => <TotalsRow totals={found[money]} filter={filter} />}</Loaded>;
}

export function PaymentsPage(): ReactNode {
  const { get, set, tags, period, testnet } = useView();
  const names = ["side", ...Object.keys(CHIPS)];
  const outcome = get("outcome");
  const chosen: Parameters = Object.assign(
    Object.fromEntries(names.map((name) => [name, get(name)])),
    ...tags.map(tagFilter),
  );
  const filter = { ...period, testnet, ...chosen, ...outcomeFilter(outcome) };
  const csv = useMutation({ mutationFn: () => download("v1/payments", { ...filter, format: "csv" }) });
  const text = get("q");
  return (
    <>
      <PageHead title="Payments" about={text ? "Searching all payments, live and test." : "Newest first."}>
        <ViewControls />
      </PageHead>
      <div className="controls toolbar">
        <SearchBox label="Trace id, transaction or payment id" />
        {!text && (
          <>
            <Choice label="Outcome" name="outcome" value={outcome} options={OUTCOMES} />
            <Choice label="Side" name="side" value={get("side")} options={SIDES} />
            {Object.entries(CHIPS).map(
              ([name, label]) => get(name) && <FilterChip key={name} name={name} label={label} value={get(name)} />,
            )}
            {tags.map(({ key, value }) => (
              <FilterChip
                key={key}
                name={TAG_PREFIX + key}
                label={value ? key : "Without the tag"}
                value={value || key}
              />
            ))}
            <button type="button" className="button last" disabled={csv.isPending} onClick={() => csv.mutate()}>
              <Download />
              CSV
            </button>
          </>
        )}
      </div>
      {!text && <TagForm submit="Filter by tag" whenEmpty="none" onTag={(tag) => set(tagFilter(tag))} />}
      {/* A voided payment is in no sum. */}
      {!text && (tags.length > 0 || get("adviceCode")) && outcome !== "void" && (
        <Sums filter={{ ...chosen, outcome }} />
      )}
      {csv.error && <Trouble>{csv.error.message}</Trouble>}
      <div className="card">{text ? <Found text={text} /> : <Filtered filter={filter} />}</div>
    </>
  );
}
