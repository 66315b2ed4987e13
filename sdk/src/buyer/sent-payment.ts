// What an adapter can say about a payment once its proof is sent. `payment.ts` records it.

import type { JsonObject } from "../../../schemas/basics/json.ts";
import type { HeaderGetter } from "../protocols/protocol.ts";

/** What the adapter knows of an answer beside its status and headers. */
export interface AnswerDetails {
  /** The JSON body of a 402. */
  body?: JsonObject;
  redirected?: boolean;
  /** The seller's own words, from the body of an error. */
  message?: string;
}

/** A payment whose answer has begun to arrive. */
export interface AnsweredPayment {
  /** Records that the answer was useless, or broke off. */
  report(reason?: string, message?: string): void;
  /** Records that the body was read to its end, which took this long. `tail` is the end of its text. */
  bodyEnded(readMs: number, tail: string): void;
}

/** A payment whose proof is on its way to the seller. Call one of its methods, and one more after each redirect. */
export interface SentPayment {
  /** Records the seller's answer. It returns nothing if the request bought nothing. */
  answered(status: number, header: HeaderGetter, details?: AnswerDetails): AnsweredPayment | undefined;
  /** Records that the request ended without an answer. */
  failed(error: unknown, signal?: AbortSignal | null): void;
}

/** Reports a paid answer as not delivered. */
export type Report = (reason?: string) => void;
