// A buyer's wallet: a fresh key, funded in the in-memory token, behind the official client.
import { ExactEvmScheme } from "@x402/evm/exact/client";
import { wrapFetchWithPayment, x402Client } from "@x402/fetch";
import type { Address, Hex } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { NETWORK, type Token, toUnits, toUsd } from "./token.ts";

/** Makes a fetch that pays out of one that does not. It is the second argument of `tollbook.wrapFetch`. */
export type Pay = (plain: typeof fetch) => typeof fetch;

export interface Wallet {
  address: Address;
  privateKey: Hex;
  pay: Pay;
  /** What has left the wallet, by the token's own count. */
  spentUsd(): string;
}

export function payWith(privateKey: Hex): Pay {
  const client = new x402Client().register(NETWORK, new ExactEvmScheme(privateKeyToAccount(privateKey)));
  return (plain) => wrapFetchWithPayment(plain, client);
}

export function createWallet(token: Token, fundsUsd = "10"): Wallet {
  const privateKey = generatePrivateKey();
  const { address } = privateKeyToAccount(privateKey);
  const funds = toUnits(fundsUsd);
  token.mint(address, funds);
  return { address, privateKey, pay: payWith(privateKey), spentUsd: () => toUsd(funds - token.balanceOf(address)) };
}
