import { x402Client } from "@x402/core/client";
import { ExactEvmScheme } from "@x402/evm/exact/client";
import { privateKeyToAccount } from "viem/accounts";

const scheme = new ExactEvmScheme(privateKeyToAccount(process.env.WALLET_KEY));
export const client = new x402Client().register("eip155:84532", scheme);
