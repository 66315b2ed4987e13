import type { Fault, Outcome } from "../../../schemas/api/api-types.ts";

export type Tone = "good" | "bad" | "warn" | "plain" | "info" | "faint";

export const OUTCOME_WORDS: Record<Outcome, { label: string; tone: Tone }> = {
  delivered: { label: "Delivered", tone: "good" },
  paid_not_delivered: { label: "Paid, not delivered", tone: "bad" },
  in_doubt: { label: "In doubt", tone: "warn" },
  failed: { label: "Failed", tone: "plain" },
  declined: { label: "Declined", tone: "info" },
  pending: { label: "Pending", tone: "faint" },
};

export const FAULT_WORDS: Record<Fault, string> = {
  payer: "Payer",
  seller: "Seller",
  facilitator: "Facilitator",
  network: "Network",
  unknown: "Unknown",
};

/** The scheme says little, unless it is not the usual one. */
export const shortEndpoint = (endpoint: string): string => endpoint.replace(/^https:\/\//, "");

/** A hash or an address by its two ends. */
export const shortId = (id: string): string => (/^[\w:]{27,}$/.test(id) ? `${id.slice(0, 8)}…${id.slice(-6)}` : id);

/** What a request to an unreachable seller got in place of a challenge. */
export function whyUnreachable({ status, message }: { status: number | null; message: string | null }): string {
  const answer = status === null ? "No answer" : `Answered ${status}`;
  return message ? `${answer}: ${message}` : answer;
}
