// Buys from its own traced handler, and ends without flushing.
import process from "node:process";
import { traceHandler } from "../../sdk/src/seller/handler.ts";
import { createTollbook } from "../../sdk/src/tollbook.ts";
import { entries, payingFetch, relayTo } from "./program.ts";

const { privateKey, endpoint, ...options } = JSON.parse(process.env.ORDER);
const tollbook = createTollbook({ ...options, onError() {} });
const handler = traceHandler(tollbook, relayTo(endpoint));
const payFetch = payingFetch(tollbook, privateKey, (input, init) => handler(new Request(input, init)));
payFetch(endpoint).then(async (response) => console.log(JSON.stringify({ body: await response.text(), entries })));
