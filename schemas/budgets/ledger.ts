// The records that the ledger is made from.
import type { Tags } from "../api/api-types.ts";
import { DAY, HOUR, MINUTE } from "../basics/time-units.ts";
import type { PaymentEntry, Risk } from "../payments/payment-entry.ts";
import type { ApprovalState } from "./approval.ts";
import type { Scope } from "./budget.ts";

/** Live and test money, which are counted apart against the same limits. */
export interface LiveAndTest<Value> {
  live: Value;
  test: Value;
}

/** A hold is known by these three, so that an id which is used again on a later day makes a new hold. */
export interface HoldKey {
  /** Empty where the advice named no agent. */
  agentId: string;
  holdId: string;
  /** The UTC day on which it was first taken. */
  day: number;
}

/** A hold as it stood after one change. That a payment has replaced it is never written down: the payment shows it. */
export interface HoldRecord extends HoldKey, LiveAndTest<string> {
  /** Rises with each of the project's records. */
  serial: number;
  /** When it was last asked for, which decides the periods that it counts in. */
  at: number;
  freed: boolean;
  tags: Tags;
  approval?: ApprovalState;
}

/** A hold that waits, or waited, for a person. It has no money, and its `holdId` is the approval's id. */
export type ApprovalRecord = HoldRecord & { approval: ApprovalState };

/** How long an approval may wait for a decision, wait to be used, and be asked about again by the hold that used it. */
export const APPROVAL_LIFE_MS = { pending: DAY, decided: HOUR, used: 10 * MINUTE };

/** What budgets need to know of a buyer's payment. */
export type BudgetPayment = Pick<
  PaymentEntry,
  | "agentId"
  | "holdIds"
  | "tags"
  | "startedAt"
  | "testnet"
  | "usd"
  | "refundedUsd"
  | "askedUsd"
  | "exposureUsd"
  | "charged"
  | "risk"
  | "channelId"
  | "voided"
> & {
  /** The buyer gave it up with no proof sent, and not because it had yet to be approved. */
  declined: boolean;
};

/** The money of one payment, or of several that count in the same accounts. */
export interface Spending {
  scopes: Scope[];
  at: number;
  testnet: boolean;
  spentUsd: string;
  risk: Risk;
  /** What was signed for. It matters only where there is a risk. */
  signedUsd: string;
  /** Names the agent's payment channel, whose vouchers may pay for later calls. Empty for any other payment. */
  channel: string;
}

/** A payment that is dated more than this after its hold counts at its own time. */
export const HOLD_REACH_MS = 2 * DAY;

/** The ledger can replace what a payment added to its accounts only while that payment is among the recent ones. */
export const RECENT = { ms: 15 * 60_000, payments: 50_000 };
