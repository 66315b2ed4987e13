// Buys each URL in turn with the official x402 client, and prints each answer's status and body.
import process from "node:process";
import { ExactEvmScheme } from "@x402/evm/exact/client";
import { wrapFetchWithPayment, x402Client } from "@x402/fetch";
import { privateKeyToAccount } from "viem/accounts";

const payer = new x402Client().register("eip155:*", new ExactEvmScheme(privateKeyToAccount(process.env.WALLET_KEY)));
const pay = wrapFetchWithPayment(fetch, payer);
for (const url of process.argv.slice(2)) {
  const response = await pay(url);
  console.log(`${response.status} ${await response.text()}`);
}
