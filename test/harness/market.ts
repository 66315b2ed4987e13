// A running Tollbook with a local economy around it, and one call to take it all down.
import { createTollbook, type Tollbook } from "@tollbook/sdk";
import { type Interference, startFacilitator } from "../../examples/economy/facilitator.ts";
import { type Seller, type SellerOptions, startSeller } from "../../examples/economy/seller.ts";
import { createToken, type Token } from "../../examples/economy/token.ts";
import { createWallet, type Wallet } from "../../examples/economy/wallet.ts";
import type { Json } from "./api.ts";
import { newId } from "./past-payments.ts";
import { type ReachableTollbook, type RunningTollbook, startTollbook } from "./tollbook.ts";

type SdkOptions = NonNullable<Parameters<typeof createTollbook>[0]>;

export interface Agent {
  agentId: string;
  wallet: Wallet;
  tollbook: Tollbook;
  fetch: typeof fetch;
  /** These three first send what the agent and the sellers have seen. */
  payments(): Promise<Json[]>;
  onlyPayment(): Promise<Json>;
  totals(): Promise<Json>;
}

export interface Market<Server extends ReachableTollbook = RunningTollbook> {
  server: Server;
  token: Token;
  facilitatorUrl: string;
  sellersBook: Tollbook;
  /** Traced, unless `tollbook` is given as `undefined`. With `interfere` it gets a facilitator of its own. */
  seller(options: Omit<SellerOptions, "facilitatorUrl"> & { interfere?: Interference }): Promise<Seller>;
  agent(options?: SdkOptions & { fundsUsd?: string }): Agent;
  /** Closes `part` when the market closes. */
  own<T extends { close(): Promise<unknown> }>(part: T): T;
  close(): Promise<void>;
}

/** Given a server, the market uses that one, and stops it at the close. */
export function openMarket(): Promise<Market>;
export function openMarket<Server extends ReachableTollbook>(running: Server): Promise<Market<Server>>;
export async function openMarket(running?: ReachableTollbook): Promise<Market<ReachableTollbook>> {
  const parts: { close(): Promise<unknown> }[] = [];
  const own: Market["own"] = (part) => {
    parts.push(part);
    return part;
  };
  const server = running ?? (await startTollbook());
  const connection = { url: server.url, apiKey: server.apiKey };
  const token = createToken();
  const facilitator = own(await startFacilitator(token));
  const sellersBook = own(createTollbook(connection));

  return {
    server,
    token,
    facilitatorUrl: facilitator.url,
    sellersBook,
    own,
    async seller({ interfere, ...options }) {
      const { url } = interfere ? own(await startFacilitator(token, interfere)) : facilitator;
      return own(await startSeller({ facilitatorUrl: url, tollbook: sellersBook, ...options }));
    },
    agent({ fundsUsd, agentId = `agent-${newId()}`, ...options } = {}) {
      const wallet = createWallet(token, fundsUsd);
      // A busy test machine must not turn into payments without advice.
      const tollbook = own(createTollbook({ ...connection, agentId, adviceTimeoutMs: 10_000, ...options }));
      const flush = (): Promise<unknown> => Promise.all([tollbook.flush(), sellersBook.flush()]);
      const payments = (): Promise<Json[]> => flush().then(() => server.payments({ agentId }));
      return {
        agentId,
        wallet,
        tollbook,
        fetch: tollbook.wrapFetch(fetch, wallet.pay),
        payments,
        async onlyPayment() {
          const all = await payments();
          if (all.length !== 1) throw new Error(`Expected one payment, found ${JSON.stringify(all)}`);
          return all[0];
        },
        totals: () => flush().then(async () => (await server.summary({ agentId })).test),
      };
    },
    async close() {
      await Promise.all(parts.map((part) => part.close()));
      await server.stop();
    },
  };
}
