import type { Tags } from "../../schemas/api/api-types.ts";
import type { Payment, PaymentDetail } from "../../schemas/payments/payment.ts";
import { createClient, encodePathSegment, tagQuery } from "../client.ts";
import { type Column, formatFields, formatTable } from "../table.ts";
import { writeCsv } from "./csv.ts";
import { formatLabelled, formatMs, formatTags, formatTime, formatUsd } from "./format.ts";
import { type ListOptions, readList, rejectListOptions, showList } from "./list.ts";
import { printResult } from "./output.ts";

type Filter =
  | "endpoint"
  | "agent"
  | "outcome"
  | "trace"
  | "transaction"
  | "payer"
  | "variant"
  | "purchase"
  | "advice"
  | "side"
  | "money";
type Options = ListOptions & Partial<Record<Filter, string>> & { tag?: Tags; csv?: boolean };

function outcomeOf({ outcome, trusted, voided, refundedUsd }: Payment): string {
  const marks = [
    !trusted && "untrusted",
    voided && "void",
    refundedUsd !== "0" && `${formatUsd(refundedUsd)} refunded`,
  ];
  return marks.some(Boolean) ? `${outcome} (${marks.filter(Boolean).join(", ")})` : outcome;
}

const COLUMNS: Column<Payment>[] = [
  { title: "STARTED", cell: ({ startedAt }) => formatTime(startedAt) },
  { title: "ID", cell: ({ id }) => id },
  { title: "AGENT", cell: ({ agentId }) => agentId },
  { title: "PRICE", cell: ({ usd, testnet }) => formatUsd(usd, testnet) ?? "unknown", right: true },
  { title: "OUTCOME", cell: outcomeOf },
  { title: "ENDPOINT", cell: ({ endpoint }) => endpoint },
  { title: "REASON", cell: ({ reason }) => reason },
  { title: "TAGS", cell: ({ tags }) => formatTags(tags), optional: true },
];

const EVIDENCE: Record<Payment["evidence"], string> = {
  chain: ", as the chain says",
  settlement: ", going by the facilitator's answer",
  receipt: ", going by the seller's receipt",
  none: "",
};

function eventsOf({ events }: PaymentDetail): string {
  const start = events[0]?.timestamp ?? 0;
  const plain = (value: unknown): string | null => (value == null || typeof value === "object" ? null : `${value}`);
  return formatTable(events, [
    { title: "AFTER", cell: ({ timestamp }) => formatMs(timestamp - start), right: true },
    { title: "SOURCE", cell: ({ source }) => source },
    { title: "EVENT", cell: ({ eventType }) => eventType },
    {
      title: "RESULT",
      cell: ({ metadata: { status, success, settled, reason, type, usd, note }, source }) =>
        formatLabelled({
          ...(source === "admin" && { type: plain(type), usd: plain(usd), note: plain(note) }),
          status: plain(status),
          success: plain(success),
          settled: plain(settled),
          reason: plain(reason),
        }),
    },
  ]);
}

function detailOf(payment: PaymentDetail): string {
  const fields = formatFields([
    ["Payment", payment.id],
    ["Outcome", payment.outcome],
    ["Void", payment.voided ? "yes: it is in no sum, budget or score" : null],
    ["Charged", payment.charged + EVIDENCE[payment.evidence]],
    ["Reason", payment.reason],
    ["Message", payment.message],
    ["Fault", payment.fault],
    ["Price", formatUsd(payment.usd, payment.testnet) ?? "unknown in dollars"],
    ["Refunded", payment.refundedUsd === "0" ? null : formatUsd(payment.refundedUsd, payment.testnet)],
    ["Amount", formatLabelled({ signed: payment.amount, settled: payment.settledAmount })],
    ["Asset", payment.symbol ?? payment.asset],
    ["Network", payment.network],
    ["Protocol", payment.protocol],
    ["Scheme", payment.scheme],
    ["Endpoint", payment.endpoint],
    ["Method", payment.method],
    ["Operation", payment.operation],
    ["Advice", payment.adviceCodes.join(", ") || null],
    ["Status", payment.status],
    ["Agent", payment.agentId],
    ["Tags", formatTags(payment.tags)],
    ["Payer", payment.payer],
    ["Paid to", payment.payTo],
    ["Transaction", payment.transaction],
    ["Facilitator", payment.facilitator],
    ["Variant", payment.variant],
    ["Started", payment.startedAt],
    ["Took", formatMs(payment.durationMs)],
    ["Purchase", payment.purchaseId],
    ["Traces", payment.traceIds.join(", ")],
    ["Reported by", payment.sides.join(" and ") || null],
    ["Trusted", payment.trusted ? null : "no: only a public key reported it"],
  ]);
  return `${fields}\n\n${eventsOf(payment)}`;
}

export async function payments(id: string | undefined, options: Options): Promise<void> {
  const client = createClient(options);
  if (id !== undefined) {
    rejectListOptions(options);
    const payment = await client.request<PaymentDetail>("GET", `/v1/payments/${encodePathSegment(id)}`);
    return printResult(options, payment, () => detailOf(payment));
  }
  const { endpoint, agent: agentId, outcome, trace: traceId, transaction, payer, variant, side, from, to } = options;
  const testnet = options.money && options.money === "test";
  const fields = { endpoint, agentId, outcome, traceId, transaction, payer, variant, side, testnet, from, to };
  const filter = { ...fields, purchaseId: options.purchase, adviceCode: options.advice, ...tagQuery(options.tag) };
  if (options.csv) return writeCsv(options, "/v1/payments", { ...filter, format: "csv" });
  const page = await readList<Payment>(client, "/v1/payments", filter, options);
  const none = `no payment matches${from === undefined ? " within 30 days; --from looks further back" : ""}`;
  await showList(options, page, (items) => formatTable(items, COLUMNS), none);
}
