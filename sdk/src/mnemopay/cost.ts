// What a call cost, in dollars. An agent's memory may have no collector behind it, so the SDK prices this itself.

import type { Offer } from "../../../schemas/api/api-types.ts";
import type { JsonObject } from "../../../schemas/basics/json.ts";
import { createAssets } from "../../../schemas/money/assets.ts";
import { compareUsd, numericTextOf, parseUsd } from "../../../schemas/money/money.ts";
import { isExact } from "../../../schemas/money/schemes.ts";
import { completeTerms } from "../buyer/terms.ts";
import { headerGetter, noHeaders } from "../headers.ts";
import { readChallenge, readReceipt } from "../protocols/index.ts";
import { textOf } from "../protocols/members.ts";
import { decodeHeader, type Proof } from "../protocols/protocol.ts";
import { offerOf } from "../protocols/x402.ts";
import type { MnemoPayMiddlewareConfig } from "./types.ts";

/** What was seen of a call before its last answer. */
export interface Seen {
  required?: JsonObject;
  proof?: Proof;
}

interface Cost {
  usd?: string;
  network?: string;
  /** The seller refused: `usd` is only what it asked for. */
  unpaid?: boolean;
}

const assets = createAssets();

function usdOf({ network, asset, amount }: Offer): string | undefined {
  // With no asset named, a dollar sign or a fraction still cannot be a count of smallest units.
  const dollars = !asset && /^\$|\.\d+$/.test(numericTextOf(amount) ?? "");
  return (dollars ? parseUsd(amount) : assets.terms({ network, asset, amount }).usd) ?? undefined;
}

/** The value that all of them have. */
function agreed<T>(values: T[]): T | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}

function extracted(extractCost: MnemoPayMiddlewareConfig["extractCost"], from: unknown): string | undefined {
  try {
    return from ? (parseUsd(extractCost?.(from)) ?? undefined) : undefined;
  } catch {
    return undefined;
  }
}

function offersIn(required: JsonObject): Offer[] {
  const offers = readChallenge(noHeaders, { x402Version: 1, ...required });
  return offers.length ? offers : [offerOf(required)];
}

export function costOf(
  { required, proof }: Seen,
  response: Response | undefined,
  extractCost: MnemoPayMiddlewareConfig["extractCost"],
): Cost {
  const header = headerGetter(response?.headers);
  const written = decodeHeader(header("payment-response") || header("x-payment-response"));
  const receipt = response && readReceipt(header, response.status);
  const refused = response?.status === 402;
  if (!proof && !written && !refused) return {};

  const asked = required ? offersIn(required) : [];
  let offers: Offer[] = proof ? [completeTerms(proof.terms, asked)] : asked;
  if (!offers.length) offers = [{ network: textOf(written?.network), asset: textOf(written?.asset) }];
  const network = agreed(offers.map((offer) => offer.network ?? undefined));
  // An error with no receipt does not say whether money moved.
  if (!written && !receipt?.settled && !refused && !response?.ok) return { network };

  const prices = offers.map((offer) => {
    const signed = usdOf(offer);
    const settled = usdOf({ ...offer, amount: receipt?.settledAmount });
    if (!signed || !settled) return signed ?? settled;
    // A seller can take less than was signed, under a scheme that allows it, and never more.
    return !isExact(offer.scheme) && compareUsd(settled, signed) < 0 ? settled : signed;
  });
  const usd = extracted(extractCost, required ?? written) ?? agreed(prices);
  return { usd, network, unpaid: receipt?.settled === false || (refused && !receipt?.settled) };
}
