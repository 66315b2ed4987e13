// A buyer written for MnemoPay, whose memory is kept in Tollbook.
import type { Tollbook } from "@tollbook/sdk";
import { createMnemoPayAgent, type EndpointInsight, recallEndpointInsight, withMnemoPay } from "@tollbook/sdk/mnemopay";
import type { Pay } from "../economy/wallet.ts";

export interface MnemoPayBuyer {
  buy: typeof fetch;
  recall(url: string): Promise<EndpointInsight | undefined>;
}

export function mnemoPayBuyer(tollbook: Tollbook, pay: Pay): MnemoPayBuyer {
  const agent = createMnemoPayAgent(tollbook);
  return {
    // An `exact` receipt names no amount. With `pay`, the price is read from what the client signs.
    buy: withMnemoPay(fetch, { agent, pay }),
    recall: (url) => recallEndpointInsight(agent, url),
  };
}
