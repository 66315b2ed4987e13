// What goes wrong with real Solana nodes, for the scripted node.
import type { Fault } from "./scripted-node.ts";

const refusal = (code: number, message: string) => ({ error: { code, message } });

/** Keeps only the slots that `has`. Like Agave 4, it refuses an `until` that it does not know. */
const keepSlots =
  (has: (slot: number) => boolean): Fault =>
  async ({ method, params }, upstream) => {
    if (method === "getTransaction") {
      const { result } = await upstream(method, params);
      return result && !has(result.slot) ? { result: null } : undefined;
    }
    if (method !== "getSignaturesForAddress") return undefined;
    const [account, { until }] = params;
    const kept = (await upstream(method, [account, {}])).result.filter(({ slot }) => has(slot));
    const end = until ? kept.findIndex(({ signature }) => signature === until) : kept.length;
    return end < 0 ? refusal(-32020, `Transaction ${until} not found`) : { result: kept.slice(0, end) };
  };

/** A node that has the slots from `first` to `last`: it has pruned the earlier ones, and not yet seen the later ones. */
export const holdSlots =
  ({ first = 0, last = Infinity }): Fault =>
  async (call, upstream) => {
    const { method, params } = call;
    if (method === "getFirstAvailableBlock") return { result: first };
    if (method === "getSlot" && last < Infinity) return { result: last };
    if (params?.[1]?.minContextSlot > last) return refusal(-32016, "Minimum context slot has not been reached");
    return keepSlots((slot) => first <= slot && slot <= last)(call, upstream);
  };

/** One backend names the newest slot, and another, which has only reached `last`, answers the rest. */
export const lagBehindOwnHead =
  (last: number, first = 0): Fault =>
  (call, upstream) =>
    call.method === "getSlot" ? undefined : holdSlots({ first, last })(call, upstream);

/** Treats one transaction as being of a version that is yet to come. */
export const refuseVersionOf =
  (signature: string): Fault =>
  ({ method, params }) =>
    method === "getTransaction" && params[0] === signature
      ? refusal(-32015, "Transaction version (2) is not supported")
      : undefined;
