// What events say about the money in payment channels, which is not yet spent and is no payment.

import { textOf } from "../../schemas/basics/text.ts";
import type { Assets } from "../../schemas/money/assets.ts";
import type { ChannelReport } from "../../schemas/payments/channel.ts";
import type { Terms } from "../../schemas/payments/payment-entry.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { mergeTags } from "../../schemas/payments/tags.ts";
import { sideOf } from "./events.ts";
import { transactionOf } from "./metadata.ts";
import { agentOf } from "./ownership.ts";

/** `key` is the id that the events are stored under. */
export function channelReportsOf(key: string, events: StoredEvent[], assets: Assets): ChannelReport[] {
  const reports: ChannelReport[] = [];
  for (const event of events) {
    const { metadata } = event;
    if (metadata.channelBalance === undefined && metadata.depositAmount === undefined) continue;
    const channelId = textOf(metadata.channelId);
    const side = sideOf(event);
    if (channelId === null || side === null || event.trusted === false) continue;
    const priced = (amount: unknown): Terms =>
      assets.terms({ network: metadata.network, asset: metadata.asset, amount });
    const balance = priced(metadata.channelBalance);
    const depositAmount = priced(metadata.depositAmount).amount;
    reports.push({
      channelId: /^0x/i.test(channelId) ? channelId.toLowerCase() : channelId,
      depositId: depositAmount === null ? "" : key,
      side,
      agentId: agentOf(event),
      tags: mergeTags([metadata.tags]),
      payer: textOf(metadata.payer),
      network: balance.network,
      asset: balance.asset,
      testnet: balance.testnet,
      reportedAt: event.timestamp,
      balanceUsd: balance.usd,
      depositAmount,
      transaction: transactionOf(event),
    });
  }
  return reports;
}
