// Takes offers out of a challenge, so that the paying client chooses among the others.

import type { Offer } from "../../../schemas/api/api-types.ts";
import { type JsonObject, objectOf } from "../../../schemas/basics/json.ts";
import { headerGetter } from "../headers.ts";
import { readChallenge } from "./index.ts";
import { mppOfferOf } from "./mpp.ts";
import { decodeHeader, type HeaderGetter } from "./protocol.ts";
import { splitChallenges } from "./www-authenticate.ts";
import { declarationOf, offerOf } from "./x402.ts";

export interface ChallengeEdit {
  /** New values by lower-case name. `null` removes a header. */
  headers: Record<string, string | null>;
  /** A new JSON body. */
  body?: JsonObject;
  /** For a transport that carries its offers elsewhere. */
  isKept: OfferFilter;
}

export type OfferFilter = (offer: Offer) => boolean;

function encodeHeader(value: JsonObject): string {
  return btoa(
    Array.from(new TextEncoder().encode(JSON.stringify(value)), (byte) => String.fromCharCode(byte)).join(""),
  );
}

/** A challenge object of x402, or of MPP over MCP, with only the offers that pass. `undefined` if all of them do. */
export function filterOffers(challenge: JsonObject | undefined, isKept: OfferFilter): JsonObject | undefined {
  const name = Array.isArray(challenge?.accepts) ? "accepts" : "challenges";
  const entries = challenge?.[name];
  if (!Array.isArray(entries)) return undefined;
  const declaration = declarationOf(challenge) ?? { protocol: "x402" };
  const kept = entries.filter((entry) =>
    isKept(name === "accepts" ? offerOf(entry, declaration) : mppOfferOf(objectOf(entry))),
  );
  return kept.length < entries.length ? { ...challenge, [name]: kept } : undefined;
}

export function editChallenge(header: HeaderGetter, body: JsonObject | undefined, isKept: OfferFilter): ChallengeEdit {
  const edit: ChallengeEdit = { headers: {}, isKept, body: filterOffers(body, isKept) };
  const required = filterOffers(decodeHeader(header("payment-required"), JSON.parse), isKept);
  if (required) edit.headers["payment-required"] = encodeHeader(required);

  const challenges = splitChallenges(header("www-authenticate") ?? "");
  const kept = challenges.filter((text) => readChallenge(headerGetter({ "www-authenticate": text })).every(isKept));
  if (kept.length < challenges.length) edit.headers["www-authenticate"] = kept.join(", ") || null;
  return edit;
}

export const headersAfter =
  (header: HeaderGetter, { headers }: ChallengeEdit): HeaderGetter =>
  (name) =>
    name in headers ? headers[name] : header(name);
