// The x402 MCP transport, put in the terms of HTTP so that one set of dialects and rules serves both.
import { normaliseEndpoint } from "../../../schemas/endpoint.ts";
import { canonicalJson, isObject, type JsonObject, objectOf } from "../../../schemas/json.ts";
import { headerGetter } from "../headers.ts";
import { readProof } from "../protocols/index.ts";
import { type HeaderGetter, type Proof, parseObject } from "../protocols/protocol.ts";
import { offersIn } from "../protocols/x402.ts";

const PAYMENT = "x402/payment";
const RECEIPT = "x402/payment-response";
const ERROR = "x402/error";

/** Stands where an HTTP method would. */
export const METHOD = "CALL";

export interface ToolAnswer {
  status: number;
  header: HeaderGetter;
  body?: JsonObject;
}

// Unlike encodeURIComponent, this takes any string.
const escaped = (text: string): string => `${new URLSearchParams({ "": text })}`.slice(1);

/** A tool's endpoint, under its server's URL or name. The prefix keeps a name such as `2024` from becoming `:id`. */
export function toolEndpoint(server: string, tool: string): string {
  const base = /^[a-z][\w+.-]*:\/\//i.test(server) ? server : `mcp://${escaped(server)}`;
  return `${normaliseEndpoint(base)}/tool:${escaped(tool)}`;
}

/** The proof in a request's `_meta`: an object, or the base64 of one. */
export function proofIn(meta: unknown): Proof | undefined {
  const payment = objectOf(meta)[PAYMENT];
  if (!payment) return undefined;
  // As the other side will parse it, whichever order its members come in.
  const value = typeof payment === "string" ? payment : canonicalJson(JSON.parse(JSON.stringify(payment)));
  return readProof(headerGetter({ [objectOf(payment).x402Version === 1 ? "x-payment" : "payment-signature"]: value }));
}

/** The different demands for payment in these places: bare, or in one of the wrappers that servers use. */
function challengesIn(...places: unknown[]): JsonObject[] {
  const demands = places
    .map(objectOf)
    .flatMap((place) => [place, place[ERROR], objectOf(place[ERROR]).data, place.x402])
    .filter(isObject)
    .filter((demand) => demand.x402Version);
  // Servers usually send one demand twice, as structured content and as text.
  const offers = demands.map((demand) => JSON.stringify(offersIn(demand)));
  return demands.filter((_demand, index) => offers.indexOf(offers[index] as string) === index);
}

function answerOf(status: number, demands: JsonObject[], receipt: unknown, proved: boolean): ToolAnswer {
  const [demand] = demands;
  // Clients differ on which place they read, so the offers of all of them count.
  const challenge = demands.length > 1 ? { demands } : demand;
  const settlement = receipt ?? demand?.[RECEIPT];
  const value = isObject(settlement) ? JSON.stringify(settlement) : settlement;
  return {
    status: demand ? 402 : status,
    header: headerGetter({ "payment-response": value }),
    // A refused proof and a failed settlement can look alike here, so a refusal gives its reason and no more.
    body: demand && proved ? { error: demand.error } : challenge,
  };
}

/** A tool's result: 402 if it demands payment, 500 for any other error, else 200. */
export function answerOfResult(result: unknown, proved: boolean): ToolAnswer {
  const { isError, structuredContent, content, _meta } = objectOf(result);
  const receipt = objectOf(_meta)[RECEIPT];
  if (!isError) return answerOf(200, [], receipt, proved);
  const { text } = objectOf(Array.isArray(content) ? content[0] : undefined);
  const written = typeof text === "string" ? parseObject(text) : undefined;
  return answerOf(500, challengesIn(structuredContent, written, _meta), receipt, proved);
}

/** A JSON-RPC error, likewise. */
export function answerOfError(error: unknown, proved: boolean): ToolAnswer {
  const { code, data } = objectOf(error);
  return answerOf(code === 402 ? 402 : 500, challengesIn(data), objectOf(data)[RECEIPT], proved);
}
