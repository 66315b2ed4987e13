import type { Tags } from "../api/api-types.ts";
import type { Side } from "./stored-event.ts";

/** What one event says about a payment channel. */
export interface ChannelReport {
  channelId: string;
  /** The payment or operation whose proof carried a deposit. Empty for a report of the balance alone. */
  depositId: string;
  side: Side;
  agentId: string | null;
  tags: Tags;
  payer: string | null;
  network: string | null;
  asset: string | null;
  testnet: boolean;
  reportedAt: number;
  /** What is left in the channel, if the event says so. */
  balanceUsd: string | null;
  depositAmount: string | null;
  transaction: string | null;
}

/** Money that a buyer has put into a channel. `transaction` is empty if no receipt named one. */
export interface ChannelDeposit {
  id: string;
  asset: string;
  amount: string;
  transaction: string;
  at: number;
}
