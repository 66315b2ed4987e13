// Turns findings into events, and sees to it that one transfer pays for one payment.
import { createHash } from "node:crypto";
import { type PaymentEntry, SECOND, type StoredEvent } from "../../schemas/books.ts";
import {
  type Claim,
  type Connection,
  type EventSink,
  type Filed,
  packEvents,
  readClaimants,
} from "../../store/index.ts";
import type { AuthorizationQuery, QueryBuilder } from "./authorization-query.ts";
import type { Finding } from "./check-authorization.ts";

export interface CheckedPayment extends Filed {
  question: AuthorizationQuery;
  finding: Finding;
}

const REASONS = {
  unused: "authorization_unused",
  canceled: "authorization_canceled",
  superseded: "authorization_superseded",
};

/** The same for whoever finds it and whenever, and never stamped before the payment, which would move its start. */
function eventOf({ id, traceIds, sentAt }: PaymentEntry, finding: Finding): StoredEvent {
  return {
    eventId: `chain-${createHash("sha256").update(`${finding.kind} ${id}`).digest("hex").slice(0, 32)}`,
    traceId: traceIds[0] ?? id,
    paymentId: id,
    eventType: "SETTLE_RESULT",
    source: "chain",
    timestamp: Math.max(finding.time * SECOND, sentAt + 1),
    metadata:
      finding.kind === "paid"
        ? { success: true, transaction: finding.transaction }
        : {
            success: false,
            reason: REASONS[finding.kind],
            ...(finding.kind !== "unused" && { nonceSpentIn: finding.transaction }),
          },
  };
}

/** The finding once other payments' claims to the same transfer are weighed; `null` while a better one is open. */
function amongClaimants(
  { project, entry, question, finding }: CheckedPayment,
  all: Filed[],
  asker: QueryBuilder,
): Finding | null {
  if (finding.kind !== "paid") return finding;
  const { transaction, time } = finding;
  const alike = all.flatMap(({ project: its, entry: other }) =>
    its === project &&
    other.id !== entry.id &&
    (other.payer?.toLowerCase() ?? question.payer) === question.payer &&
    other.payTo?.toLowerCase() === entry.payTo?.toLowerCase() &&
    other.amount === entry.amount
      ? [other]
      : [],
  );
  const booked = alike.filter((other) => !other.authorization && other.transaction?.toLowerCase() === transaction);
  if (booked.length >= finding.transfers) return { kind: "superseded", transaction, time };

  // The lowest wins. Every worker ranks alike, so only one of two open payments goes ahead.
  const rankOf = ({ id, sentAt }: PaymentEntry, { validBefore, hint }: AuthorizationQuery): string =>
    `${Number(time >= validBefore)}${Number(hint !== transaction)}${`${sentAt}`.padStart(16, "0")}${id}`;
  const outranked = alike.some((other) => {
    const rival = asker(other);
    const isTwin = rival?.nonce === question.nonce && rival.token === question.token;
    return isTwin && rankOf(other, rival) < rankOf(entry, question);
  });
  return outranked ? null : finding;
}

export interface RecorderDependencies {
  connection: Connection;
  intake: EventSink;
  network: string;
  asker: QueryBuilder;
}

export async function recordFindings(
  { connection, intake, network, asker }: RecorderDependencies,
  answers: CheckedPayment[],
): Promise<void> {
  const claims = answers.flatMap(({ project, entry, question: { nonce }, finding }): Claim[] =>
    finding.kind === "paid"
      ? [{ project, nonce, transaction: finding.transaction, times: [entry.startedAt, finding.time * SECOND] }]
      : [],
  );
  const claimants = claims.length > 0 ? await readClaimants(connection, network, claims) : [];
  const parcels = answers.flatMap((answer) => {
    const finding = amongClaimants(answer, claimants, asker);
    const event = finding && eventOf(answer.entry, finding);
    return event ? packEvents(answer.project, [event]) : [];
  });
  if (parcels.length > 0) await intake.accept(parcels);
}
