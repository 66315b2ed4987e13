// An agent that calls each API once a round, and pays whatever is asked unless Tollbook says no.
import { createTollbook, PaymentDeniedError } from "@tollbook/sdk";
import type { Token } from "../economy/token.ts";
import { createWallet, type Wallet } from "../economy/wallet.ts";
import type { Api } from "./apis.ts";
import type { Server } from "./server.ts";

export const ROUNDS = 20;

export interface Run {
  agentId: string;
  apis: Api[];
  wallet: Wallet;
  /** The first refusal at each API that had one. */
  stops: Map<Api, { round: number; error: PaymentDeniedError }>;
}

export interface AgentOptions {
  agentId: string;
  /** `false`: its payments are recorded, but it never asks for advice. */
  consult: boolean;
  apis: Api[];
}

export async function runAgent(server: Server, token: Token, { agentId, consult, apis }: AgentOptions): Promise<Run> {
  const wallet = createWallet(token);
  // Seller, facilitator and agent all share this process's one thread, so advice gets more time than it needs.
  const tollbook = createTollbook({ url: server.url, apiKey: server.apiKey, agentId, consult, adviceTimeoutMs: 5000 });
  const payFetch = tollbook.wrapFetch(fetch, wallet.pay);

  const stops: Run["stops"] = new Map();
  for (let round = 1; round <= ROUNDS; round++) {
    for (const api of apis) {
      try {
        const response = await payFetch(`${api.endpoint}?round=${round}`);
        await response.text();
      } catch (error) {
        if (!(error instanceof PaymentDeniedError)) throw error;
        if (!stops.has(api)) stops.set(api, { round, error });
      }
    }
  }
  await tollbook.close();
  return { agentId, apis, wallet, stops };
}
