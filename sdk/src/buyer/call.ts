// What the buyer's adapters share: the state of a call, and a way to trace it that cannot break it.

import type { Core, Labels } from "../core.ts";
import { type Buyer, createBuyer, type Outgoing } from "./buyer.ts";
import { PaymentDeniedError } from "./denied.ts";

/** The state of one wrapped call. It stays empty until a challenge or a proof is seen. */
export interface Call {
  buyer?: Buyer;
  denial?: PaymentDeniedError;
  report?: (reason?: string) => void;
}

/** Lets a denial or the caller's own abort through, and no fault of the tracing. */
export type Step = <T>(call: Call, request: Outgoing, run: (buyer: Buyer) => Promise<T>) => Promise<T | undefined>;

export function createStep(core: Core, labels: Labels, shared: boolean): Step {
  return async (call, request, run) => {
    try {
      call.buyer ??= createBuyer(core, labels, shared);
      return await run(call.buyer);
    } catch (error) {
      if (error instanceof PaymentDeniedError) call.denial = error;
      else if (!request.signal?.aborted) return void core.fail(error);
      throw error;
    }
  };
}

/** A page's clients take relative URLs. */
export function absolute(url: string): string {
  const base = (globalThis as { document?: { baseURI?: string } }).document?.baseURI;
  return base ? new URL(url, base).href : url;
}
