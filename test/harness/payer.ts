import { x402Client } from "@x402/core/client";
import { ExactEvmScheme } from "@x402/evm/exact/client";
import { privateKeyToAccount } from "viem/accounts";
import { NETWORK } from "../../examples/economy/token.ts";
import type { Wallet } from "../../examples/economy/wallet.ts";

/** The official client for a wallet. `beforeSigning` may count signatures, delay them or refuse. */
export function payerOf(wallet: Wallet, beforeSigning = (): unknown => undefined): x402Client {
  return new x402Client()
    .register(NETWORK, new ExactEvmScheme(privateKeyToAccount(wallet.privateKey)))
    .onBeforePaymentCreation(async () => void (await beforeSigning()));
}
