import { SECOND } from "../../schemas/basics/time-units.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import {
  type Connection,
  type EventSink,
  type ProjectPayment,
  packEvents,
  readCompetingPayments,
  shipmentOf,
  type TransferClaim,
} from "../../store/index.ts";
import { findingEvent } from "./chain-events.ts";
import type { Finding, Tip } from "./chain-reader.ts";
import type { AuthorizationQuery, QueryBuilder } from "./evm/authorization-query.ts";

export interface CheckedPayment extends ProjectPayment {
  query: AuthorizationQuery;
  finding: Finding;
  tip: Tip;
}

/**
 * Adjusts a finding for other payments that claim the same transfer. Returns `null` while a payment with a better claim
 * is still open.
 */
function resolveCompetingClaims(
  { project, entry, query, finding }: CheckedPayment,
  claimants: ProjectPayment[],
  buildQuery: QueryBuilder,
): Finding | null {
  if (finding.kind !== "paid") return finding;
  const { transaction, time, block } = finding;
  const withSameTerms = claimants.flatMap(({ project: otherProject, entry: other }) =>
    otherProject === project &&
    other.id !== entry.id &&
    (other.payer?.toLowerCase() ?? query.payer) === query.payer &&
    other.payTo?.toLowerCase() === entry.payTo?.toLowerCase() &&
    other.amount === entry.amount
      ? [other]
      : [],
  );
  const alreadyCredited = withSameTerms.filter(
    (other) => (!other.awaitsChain || other.evidence === "chain") && other.transaction?.toLowerCase() === transaction,
  );
  if (alreadyCredited.length >= finding.transfers) return { kind: "superseded", transaction, time, block };

  // The lowest rank wins. Every worker computes the same ranks, so only one of two open payments is credited.
  const rankOf = ({ id, sentAt }: PaymentEntry, { validBefore, reportedTransaction }: AuthorizationQuery): string => {
    const expiryRank = time < validBefore ? "0" : "1";
    const hintRank = reportedTransaction === transaction ? "0" : "1";
    return expiryRank + hintRank + `${sentAt}`.padStart(16, "0") + id;
  };
  const outranked = withSameTerms.some((other) => {
    const otherQuery = other.evidence === "chain" ? null : buildQuery(other);
    const hasSameAuthorization = otherQuery?.nonce === query.nonce && otherQuery.token === query.token;
    return hasSameAuthorization && rankOf(other, otherQuery) < rankOf(entry, query);
  });
  return outranked ? null : finding;
}

export interface RecorderDependencies {
  connection: Connection;
  eventSink: EventSink;
  network: string;
  buildQuery: QueryBuilder;
}

export async function recordFindings(
  { connection, eventSink, network, buildQuery }: RecorderDependencies,
  checkedPayments: CheckedPayment[],
): Promise<void> {
  const claims = checkedPayments.flatMap(({ project, entry, query: { nonce }, finding }): TransferClaim[] =>
    finding.kind === "paid"
      ? [{ project, nonce, transaction: finding.transaction, times: [entry.startedAt, finding.time * SECOND] }]
      : [],
  );
  const claimants = claims.length > 0 ? await readCompetingPayments(connection, network, claims) : [];
  const packed = checkedPayments.flatMap((checked) => {
    const finding = resolveCompetingClaims(checked, claimants, buildQuery);
    const event = finding && findingEvent(checked.entry, finding, checked.tip);
    return event ? packEvents(checked.project, [event]) : [];
  });
  if (packed.length > 0) await eventSink.accept(shipmentOf(packed));
}
