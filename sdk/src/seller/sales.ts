import type { Offer } from "../../../schemas/api-types.ts";
import { canonicalJson, type JsonObject, objectOf } from "../../../schemas/json.ts";
import type { Core, EventContext } from "../core.ts";
import { paymentIdOf } from "../protocols/protocol.ts";
import { ulid } from "../ulid.ts";

/** A payment that the seller is working on: where its middleware and its traced facilitator meet. */
export interface Sale extends EventContext {
  /** How many open requests carry its proof. */
  requests: number;
  receivedAt: number;
  announced?: boolean;
  verified?: boolean;
  settleAsked?: boolean;
}

interface Identity {
  payload: JsonObject;
  paymentId: string;
  traceId: string;
}

interface Sales {
  byPaymentId: Map<string, Sale>;
  /** The last offers made for each method and endpoint. */
  offers: Map<string, Offer[]>;
  identities: WeakMap<object, Identity>;
}

const SALES = Symbol.for("tollbook.sales");

/** Kept on the core, so that middleware and facilitator meet even if they come from two copies of the SDK. */
export function salesOf(core: Core & { [SALES]?: Sales }): Sales {
  core[SALES] ??= { byPaymentId: new Map(), offers: new Map(), identities: new WeakMap() };
  return core[SALES];
}

/** Records that the proof came in. This waits for a sign that the route is paid: anyone can send a header. */
export function recordProofReceived(core: Core, sale: Sale): void {
  if (!sale.announced) core.record(sale, "PAYMENT_SUBMITTED", undefined, sale.receivedAt);
  sale.announced = true;
}

/** The ids of a decoded proof. Some schemes add to its payload between verifying and settling, which keeps them. */
export function identifyProof(core: Core, proof: JsonObject): Identity {
  const { identities } = salesOf(core);
  const key = objectOf(proof.accepted ?? proof);
  const payload = objectOf(proof.payload);
  const earlier = identities.get(key);
  const kept = Object.entries(earlier?.payload ?? {});
  if (earlier && kept.length && kept.every(([name, value]) => payload[name] === value)) return earlier;
  const paymentId = paymentIdOf(proof.payload, proof.payload === undefined ? canonicalJson(proof) : "");
  const identity = { payload: { ...payload }, paymentId, traceId: ulid() };
  identities.set(key, identity);
  return identity;
}
