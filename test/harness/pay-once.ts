// A script that pays for one URL and ends, with no flush and no close. Tollbook's address and key come from the
// environment.
import { createTollbook } from "@tollbook/sdk";
import type { Hex } from "viem";
import { payWith } from "../../examples/economy/wallet.ts";

const { AGENT_ID, PAID_URL = "", PRIVATE_KEY } = process.env;
const payFetch = createTollbook({ agentId: AGENT_ID }).wrapFetch(fetch, payWith(PRIVATE_KEY as Hex));
console.log(await (await payFetch(PAID_URL)).text());
