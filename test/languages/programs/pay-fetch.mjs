// The official client on fetch. It buys each URL of its arguments, and prints the answer.
import { wrapFetchWithPayment } from "@x402/fetch";
import { client } from "./wallet.mjs";

const payingFetch = wrapFetchWithPayment(fetch, client);
for (const url of process.argv.slice(2)) {
  const response = await payingFetch(url);
  console.log(response.status, await response.text());
}
