// A MnemoPay memory is a sentence: "x402 payment to URL: success, cost: $0.02".
import { withoutSecrets } from "../../../schemas/endpoints/endpoint.ts";
import { parseUsd } from "../../../schemas/money/money.ts";

export interface Outcome {
  endpoint?: string;
  success?: boolean;
  usd?: string;
}

/** The tag of a memory whose cost was asked for and not paid. */
export const UNPAID = "unpaid";
/** Starts the tag that names a memory's network, which keeps test money apart. */
export const NETWORK = "network:";

const OPENING = "x402 payment to ";
const SENTENCE = /^x402 payment to (.+): (success|failure)(?:, cost: (\S+))?$/s;
const URLS = /\bhttps?:\/\/[^\s"'<>]+/gi;
const COST = /\bcost[:\s]+\$?(\d*\.?\d+(?:e-?\d+)?)/i;
const FAILED = /\b(fail|refund|error|unsuccess)/i;
const SUCCEEDED = /\b(succe(ss|ed)|settled|completed)/i;

/** A memory may be kept anywhere, so it holds no query string and no credentials. */
export const subjectOf = (endpoint: string): string => OPENING + withoutSecrets(`${endpoint}`);

export function sentenceOf(endpoint: string, success: boolean, usd?: string | null): string {
  return `${subjectOf(endpoint)}: ${success ? "success" : "failure"}${usd ? `, cost: $${usd}` : ""}`;
}

export function tagsOf(success: boolean, usd?: string | null): string[] {
  return ["x402", success ? "success" : "failure", ...(usd ? ["cost-tracked"] : [])];
}

const urlIn = (text: string): string | undefined => text.match(URLS)?.[0]?.replace(/[.,:;!)]{1,8}$/, "");

/** The endpoint that a query asks about. */
export function endpointIn(query: string): string | undefined {
  return query.startsWith(OPENING) ? query.slice(OPENING.length) : urlIn(query);
}

/** What a memory in the usual form says. */
export function readSentence(content: string): Outcome | undefined {
  const [, endpoint, word, cost] = SENTENCE.exec(content) ?? [];
  return endpoint ? { endpoint, success: word === "success", usd: parseUsd(cost) ?? undefined } : undefined;
}

/** What a memory in the user's own words says, if it is about a payment or a URL at all. */
export function readProse(content: string): Outcome | undefined {
  const endpoint = urlIn(content);
  // A path such as /errors says nothing of the outcome.
  const words = content.replace(URLS, " ");
  if (!endpoint && !/\b(x402|pay|paid|cost)/i.test(words)) return undefined;
  const success = FAILED.test(words) ? false : SUCCEEDED.test(words) || undefined;
  return { endpoint, success, usd: parseUsd(COST.exec(words)?.[1]) ?? undefined };
}
