// The other end of the SDK's benchmark: a free route, and the official seller and facilitator. It prints their addresses.
import type { Address } from "viem";
import { startFacilitator } from "../../examples/economy/facilitator.ts";
import { listen } from "../../examples/economy/loopback.ts";
import { startSeller } from "../../examples/economy/seller.ts";
import { createToken, toUnits } from "../../examples/economy/token.ts";

const body = '{"city":"Oslo","celsius":4}';
const token = createToken();
token.mint(process.argv[2] as Address, toUnits("1000"));

const facilitator = await startFacilitator(token);
const routes = { "/weather": { price: "$0.01", serve: () => ({ status: 200, body }) } };
const seller = await startSeller({ facilitatorUrl: facilitator.url, routes });
const free = await listen((_request, response) => response.end(body));
console.log(`free ${free.url}/weather paid ${seller.url}/weather`);
