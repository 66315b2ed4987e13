// Buys from its own traced handler, and ends without flushing.
import process from "node:process";
import { createTollbook, entries, payingFetch, relayTo, traceHandler } from "./program.ts";

const { privateKey, endpoint, ...options } = JSON.parse(process.env.ORDER);
const tollbook = createTollbook({ ...options, onError() {} });
const handler = traceHandler(tollbook, relayTo(endpoint));
const payFetch = payingFetch(tollbook, privateKey, (input, init) => handler(new Request(input, init)));
payFetch(endpoint).then(async (response) => console.log(JSON.stringify({ body: await response.text(), entries })));
