// Solana is read at the commitment `finalized` alone, which trails by seconds, so nothing is ever taken back.

import { SECOND } from "../../../schemas/basics/time-units.ts";
import type { Asset } from "../../../schemas/money/assets.ts";
import { type ChainReader, InconclusiveError, type ScanFailure, type ScanResult } from "../chain-reader.ts";
import type { AuthorizationQuery } from "../evm/authorization-query.ts";
import { tokensOf } from "../tokens.ts";
import { connectToNode, describeError } from "./node.ts";
import { scanWallet } from "./scan-wallet.ts";

/** A payment's transaction is looked for this long before and after its proof, which allows for the buyer's clock. */
const SEARCH_WINDOW_S = 15 * 60;
/** A node that is not this far past a proof may not know its blockhash yet, and would call it invalid. */
const MIN_AGE_FOR_EXPIRY_S = 30;

export function createSolanaReader(
  network: string,
  url: string,
  ownAssets: Asset[],
  pace: () => Promise<unknown>,
): ChainReader {
  const tokens = tokensOf(network, ownAssets);
  const node = connectToNode(network, url, tokens.addresses, pace);

  return {
    async tip() {
      const head = await node.head();
      return { head, finalized: head.number };
    },
    blockHash: async () => "",

    buildQuery({ authorization, awaitsChain, trusted, memory, payer, asset, sentAt, network: paidOn }) {
      const token = tokens.addressOf(asset);
      if (!authorization || !awaitsChain || !trusted || memory || paidOn !== network || !token || !payer) return null;
      const unused = { payTo: null, amount: null, exact: true, reportedTransaction: null };
      return {
        ...authorization,
        ...unused,
        token,
        payer,
        sentAt,
        validBefore: sentAt / SECOND + 90,
      } as AuthorizationQuery;
    },

    async check({ payer, nonce, blockhash, sentAt }, { head }) {
      const sent = sentAt / SECOND;
      // Expiry is read first, so that the history which is searched afterwards holds all that landed before it.
      const mayHaveExpired = blockhash !== undefined && head.time > sent + MIN_AGE_FOR_EXPIRY_S;
      const expiredAt = mayHaveExpired ? await node.expiredAt(blockhash, head.number) : null;
      const landed = await node.history(payer, sent - SEARCH_WINDOW_S, expiredAt ?? head.number);
      const nearest = landed
        .filter(({ time }) => time < sent + SEARCH_WINDOW_S)
        .sort((a, b) => Math.abs(a.time - sent) - Math.abs(b.time - sent));
      let doubt: string | null = null;
      for (const { signature, time } of nearest) {
        const found = await node.transaction(signature);
        if (found?.nonce === nonce) return { kind: "paid", transaction: signature, transfers: 1, block: head, time };
        if (!found) doubt = "the RPC gave no readable form of one of the payer's transactions";
      }
      if (expiredAt === null) return null;
      doubt ??= await node.describeGap(sent - SEARCH_WINDOW_S);
      if (doubt) throw new InconclusiveError(doubt);
      return { kind: "unused", block: head, time: head.time };
    },

    async scan(wallets, { head }) {
      const results: (ScanResult | ScanFailure)[] = [];
      for (const wallet of wallets)
        results.push(await scanWallet(node, tokens.addresses, wallet, head).catch((error: unknown) => ({ error })));
      return results;
    },

    describeError,
    close: node.close,
  };
}
