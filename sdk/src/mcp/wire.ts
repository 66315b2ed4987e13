import { canonicalJson, isObject, type JsonObject, objectOf } from "../../../schemas/basics/json.ts";
import { headerGetter } from "../headers.ts";
import { filterOffers, type OfferFilter } from "../protocols/challenge-edit.ts";
import { readProof } from "../protocols/index.ts";
import { type HeaderGetter, type Proof, parseObject } from "../protocols/protocol.ts";
import { offersIn } from "../protocols/x402.ts";

const PAYMENT = "x402/payment";
const RECEIPT = "x402/payment-response";
const ERROR = "x402/error";
const MPP_CREDENTIAL = "org.paymentauth/credential";
const MPP_RECEIPT = "org.paymentauth/receipt";
const MPP_REQUIRED = "org.paymentauth/payment-required";

/** Stands where an HTTP method would. */
export const METHOD = "CALL";

export interface ToolAnswer {
  status: number;
  header: HeaderGetter;
  body?: JsonObject;
  /** What a failed tool said. */
  errorText?: unknown;
}

/** The proof in a request's `_meta`: an object, or the base64 of one. */
export function proofIn(meta: unknown): Proof | undefined {
  const credential = objectOf(meta)[MPP_CREDENTIAL];
  if (credential) return readProof(headerGetter({ authorization: `Payment ${JSON.stringify(credential)}` }));
  const payment = objectOf(meta)[PAYMENT];
  if (!payment) return undefined;
  // As the other side will parse it, whichever order its members come in.
  const value = typeof payment === "string" ? payment : canonicalJson(JSON.parse(JSON.stringify(payment)));
  return readProof(headerGetter({ [objectOf(payment).x402Version === 1 ? "x-payment" : "payment-signature"]: value }));
}

/** The demands for payment in these places: bare, or in one of the wrappers that servers use. */
function demandsIn(places: unknown[]): JsonObject[] {
  return places
    .map(objectOf)
    .flatMap((place) => [place, place[ERROR], objectOf(place[ERROR]).data, place.x402, place[MPP_REQUIRED]])
    .filter(isObject)
    .filter((demand) => demand.x402Version || Array.isArray(demand.challenges));
}

/** `carrier` is the `_meta` of a result or the `data` of an error. */
function answerOf(status: number, places: unknown[], carrier: JsonObject, proved: boolean): ToolAnswer {
  const all = demandsIn(places);
  // Servers usually send one demand twice, as structured content and as text.
  const x402 = all.filter((demand) => demand.x402Version);
  const texts = x402.map((demand) => JSON.stringify(offersIn(demand)));
  const demands = x402.filter((_demand, index) => texts.indexOf(texts[index] as string) === index);
  const mpp = all.find(({ challenges }) => challenges);

  const asText = (value: unknown): unknown => (isObject(value) ? JSON.stringify(value) : value);
  const header = headerGetter({
    "payment-response": asText(carrier[RECEIPT] ?? demands[0]?.[RECEIPT]),
    "payment-receipt": asText(carrier[MPP_RECEIPT]),
  });
  if (all.length === 0) return { status, header };
  // A refused proof and a failed settlement can look alike here, so x402's refusal gives its reason and no more. Clients
  // differ on which place they read, so the offers of all of them count.
  const ofX402 = proved ? { error: demands[0]?.error } : demands.length > 1 ? { demands } : demands[0];
  return { status: 402, header, body: { ...objectOf(mpp?.problem), challenges: mpp?.challenges, ...ofX402 } };
}

function textOf({ content }: JsonObject): JsonObject {
  return objectOf(Array.isArray(content) ? content[0] : undefined);
}

/** A tool's result: 402 if it demands payment, 500 for any other error, else 200. */
export function answerOfResult(result: unknown, proved: boolean): ToolAnswer {
  const { isError, structuredContent, _meta } = objectOf(result);
  const meta = objectOf(_meta);
  if (!isError) return answerOf(200, [meta[MPP_REQUIRED]], meta, proved);
  const { text } = textOf(objectOf(result));
  const written = typeof text === "string" ? parseObject(text) : undefined;
  return { ...answerOf(500, [structuredContent, written, meta], meta, proved), errorText: text };
}

/** A JSON-RPC error, likewise. */
export function answerOfError(error: unknown, proved: boolean): ToolAnswer {
  const { code, data, message } = objectOf(error);
  return { ...answerOf(code === 402 ? 402 : 500, [data], objectOf(data), proved), errorText: message };
}

/** Takes the denied offers out of a result or an error, in place, before the paying client sees it. */
export function removeOffers(answer: unknown, isKept: OfferFilter): void {
  const { structuredContent, _meta, data } = objectOf(answer);
  for (const demand of demandsIn([structuredContent, _meta, data])) Object.assign(demand, filterOffers(demand, isKept));
  const part = textOf(objectOf(answer));
  const edited = typeof part.text === "string" && filterOffers(parseObject(part.text, JSON.parse), isKept);
  if (edited) part.text = JSON.stringify(edited);
}
