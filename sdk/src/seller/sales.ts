import type { Offer } from "../../../schemas/api/api-types.ts";
import { canonicalJson, type JsonObject, objectOf } from "../../../schemas/basics/json.ts";
import type { Core, EventContext } from "../core.ts";
import type { ForRequest } from "../protocols/identified-purchases.ts";
import { type Proof, purchaseIdOf } from "../protocols/protocol.ts";
import { proofOf } from "../protocols/x402.ts";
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

/** What a traced facilitator knows of a proof that it is asked about. */
interface Identity {
  payload: JsonObject;
  proof: Proof;
  paymentId: string;
  traceId: string;
  sale?: Sale;
  /** Several open requests carry this payload and each is a purchase, so nothing shows which of them is meant. */
  isAmbiguous?: boolean;
}

interface Sales {
  /** The open sales by the id of their proof. There are several only where each call is a purchase. */
  open: Map<string, Set<Sale>>;
  /** The last offers made for each method and endpoint. */
  offers: Map<string, Offer[]>;
  identities: WeakMap<object, Identity>;
  /** The proofs that the facilitator was asked about while no request with them was open. */
  askedEarly?: Map<string, true>;
  forRequest?: ForRequest;
}

const SALES = Symbol.for("tollbook.sales.2");

/** Kept on the core, so that middleware and facilitator meet even if they come from two copies of the SDK. */
export function salesOf(core: Core & { [SALES]?: Sales }): Sales {
  core[SALES] ??= { open: new Map(), offers: new Map(), identities: new WeakMap() };
  return core[SALES];
}

/** Records that the proof came in. This waits for a sign that the route is paid: anyone can send a header. */
export function recordProofReceived(core: Core, sale: Sale): void {
  if (!sale.announced) core.record(sale, "PAYMENT_SUBMITTED", undefined, sale.receivedAt);
  sale.announced = true;
}

/** The ids of a decoded proof. Some schemes add to its payload between verifying and settling, which keeps them. */
export function identifyProof(core: Core, decoded: JsonObject): Identity {
  const { identities, open } = salesOf(core);
  const key = objectOf(decoded.accepted ?? decoded);
  const payload = objectOf(decoded.payload);
  let identity = identities.get(key);
  const kept = Object.entries(identity?.payload ?? {});
  if (!identity || !kept.length || !kept.every(([name, value]) => payload[name] === value)) {
    const proof = proofOf(decoded, decoded.payload === undefined ? canonicalJson(decoded) : "");
    identity = { payload: { ...payload }, proof, paymentId: purchaseIdOf(proof), traceId: ulid() };
    identities.set(key, identity);
  }
  if (!identity.sale?.requests) {
    const [sale, ...others] = open.get(identity.proof.paymentId) ?? [];
    identity.isAmbiguous = others.length > 0;
    identity.sale = identity.isAmbiguous ? undefined : sale;
    identity.paymentId = identity.sale?.paymentId ?? identity.paymentId;
  }
  return identity;
}
