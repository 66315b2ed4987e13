// Stands before the local chain as a hosted RPC does, with the faults that those have.
import { json } from "node:stream/consumers";
import { listen } from "../../examples/economy/loopback.ts";
import type { Json } from "../harness/api.ts";

export interface Faults {
  down?: boolean;
  chainId?: string;
  /** The block that it takes for the latest. */
  stuckAt?: string;
  widestRange?: number;
  /** It keeps the state of the latest block only. */
  pruned?: boolean;
}

export async function startProvider(chainUrl: string) {
  const state = { faults: {} as Faults, calls: [] as Json[], refusals: 0 };
  async function forward(method: string, params?: unknown[]): Promise<Json> {
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
    return (await fetch(chainUrl, { method: "POST", headers: { "content-type": "application/json" }, body })).json();
  }

  async function answer({ method, params }: Json, path?: string): Promise<object> {
    const { chainId, stuckAt, widestRange = Infinity, pruned } = state.faults;
    if (method === "eth_chainId" && chainId) return { result: chainId };
    if (stuckAt && params?.[0] === "latest") return forward(method, [stuckAt, false]);
    const tooWide = method === "eth_getLogs" && params[0].toBlock - params[0].fromBlock >= widestRange;
    const tooOld = method === "eth_call" && pruned && params[1] !== (await forward("eth_blockNumber")).result;
    if (!tooWide && !tooOld) return forward(method, params);
    state.refusals++;
    return { error: { code: -32005, message: `not on the plan of ${path}` } };
  }

  const listener = await listen(async (request, response) => {
    const call: Json = await json(request);
    state.calls.push(call);
    const body = state.faults.down ? null : await answer(call, request.url).catch(() => null);
    if (!body) response.writeHead(503).end(`${request.url} is down`);
    else response.setHeader("content-type", "application/json").end(JSON.stringify({ ...body, id: call.id }));
  });
  return Object.assign(state, listener);
}
