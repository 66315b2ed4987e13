// Events as the SDK sends them, written straight as JSON: the generator shares the machine with what it measures.
import { randomBytes } from "node:crypto";

export const ENDPOINTS = 50_000;
const AGENTS = 50;
const USDC = "0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913";

let [pool, used] = ["", 0];
/** Random, so that it compresses no better than a real hash. */
function hex(length: number): string {
  if (used + length > pool.length) [pool, used] = [randomBytes(2 ** 19).toString("hex"), 0];
  used += length;
  return pool.slice(used - length, used);
}
/** As long as a ULID, and like one it starts with the time. */
const ulidAt = (time: number): string => `01${time.toString(32).slice(-8)}${hex(16)}`;
export const any = (count: number): number => Math.floor(Math.random() * count);

export const endpointAt = (index: number): string => `https://api-${index % 2500}.example.com/v1/tool-${index}`;
const OFFERS = Array.from({ length: ENDPOINTS }, (_, index) => ({
  protocol: "x402",
  scheme: "exact",
  network: "eip155:8453",
  asset: USDC,
  amount: `${1 + (index % 50)}000`,
  payTo: `0x${hex(40)}`,
}));
export const offerAt = (index: number): object | undefined => OFFERS[index];
const TERMS = OFFERS.map((offer) => JSON.stringify(offer).slice(1, -1));
const PAYERS = Array.from({ length: AGENTS }, () => `0x${hex(40)}`);

interface Plan {
  at: number;
  endpoint?: string;
}

interface PurchasePlan extends Plan {
  /** The number of the endpoint and its offer. What is left out is drawn at random. */
  index?: number;
  agentId?: string;
  holdId?: string;
  tags?: object;
}

function eventsIn(traceId: string, source: string, shared: string, paymentId: string) {
  return (type: string, at: number, more: string, ofProof = true): string =>
    `{"eventId":"${ulidAt(at)}","traceId":"${traceId}",${ofProof ? `"paymentId":"${paymentId}",` : ""}"eventType":"${type}","source":"${source}","timestamp":${at},"metadata":{${shared},${more}}}`;
}

const proofOf = (index: number, agent: number, at: number): string =>
  `${TERMS[index]},"payer":"${PAYERS[agent]}","nonce":"0x${hex(64)}","validBefore":${Math.floor(at / 1000) + 300}`;

/** A buyer's four events. One payment in twelve buys nothing. */
export function purchase({ at, endpoint, index = any(ENDPOINTS), agentId, holdId, tags }: PurchasePlan): string[] {
  const [agent, tookMs] = [any(AGENTS), 200 + any(1800)];
  const shared = `"endpoint":"${endpoint ?? endpointAt(index)}","method":"GET","agentId":"${agentId ?? `agent-${agent}`}"`;
  const event = eventsIn(ulidAt(at), "client", tags ? `${shared},"tags":${JSON.stringify(tags)}` : shared, hex(32));
  const proof = `${proofOf(index, agent, at)},"holdId":"${holdId ?? ulidAt(at)}"`;
  const [ending, status] = any(12) === 0 ? ["PAYMENT_ERROR", 500] : ["PAYMENT_COMPLETE", 200];
  const receipt = `"status":${status},"settled":true,"transaction":"0x${hex(64)}","durationMs":${tookMs}`;
  return [
    event("402_RECEIVED", at, `"status":402,"offers":[{${TERMS[index]}}]`, false),
    event("PAYMENT_SIGNED", at + 10, proof),
    event("PAYMENT_SUBMITTED", at + 10, proof),
    event(ending, at + 10 + tookMs, `${proof},${receipt}`),
  ];
}

/** A seller's seven events, for the funnel's queries. */
export function sale({ at }: Plan): string[] {
  const index = any(ENDPOINTS);
  const shared = `"endpoint":"${endpointAt(index)}","method":"GET","variant":"${any(2) ? "a" : "b"}"`;
  const [challenge, event] = [
    eventsIn(ulidAt(at), "server", shared, ""),
    eventsIn(ulidAt(at), "server", shared, hex(32)),
  ];
  const proof = proofOf(index, any(AGENTS), at);
  const asked = `${proof},"facilitator":"https://facilitator.example.com"`;
  const transaction = `"transaction":"0x${hex(64)}"`;
  return [
    challenge("402_ISSUED", at, `"status":402,"offers":[{${TERMS[index]}}]`, false),
    event("PAYMENT_SUBMITTED", at + 20, proof),
    event("VERIFY_REQUESTED", at + 21, asked),
    event("VERIFY_RESULT", at + 120, `${asked},"success":true,"durationMs":${50 + any(100)}`),
    event("SETTLE_REQUESTED", at + 300, asked),
    event("SETTLE_RESULT", at + 900, `${asked},"success":true,${transaction},"durationMs":${400 + any(400)}`),
    event("PAYMENT_COMPLETE", at + 901, `${proof},"status":200,"settled":true,${transaction},"durationMs":881`),
  ];
}

export const bodyOf = (events: string[]): string => `{"events":[${events.join()}]}`;
