// What a Bazaar list says about an endpoint. It is the seller's own word, so it never counts as a payment.
import { z } from "zod";
import { MAX_OFFERS, textSchema } from "../api/api-common.ts";
import type { Terms } from "../payments/payment-entry.ts";
import { normaliseEndpoint, originOf } from "./endpoint.ts";

export const MAX_LISTINGS = 1000;
export const MAX_DESCRIPTION = 1000;
const MAX_ENDPOINT = 2048;

export interface Listing {
  endpoint: string;
  capability: string | null;
  description: string | null;
  /** The lowest live price; where it takes only test money, the lowest face value. */
  listedUsd: string | null;
  /** It takes only test money. */
  testnet: boolean;
  offers: Terms[];
}

/** The part of a listing that insights show. */
export type ListingSummary = Omit<Listing, "description" | "offers">;

const URL_RULE = `must be a URL of up to ${MAX_ENDPOINT} characters`;

export const listingRequestSchema = z.object({
  endpoint: textSchema
    .transform(normaliseEndpoint)
    .refine((endpoint) => originOf(endpoint) !== "" && URL.canParse(endpoint), URL_RULE)
    .refine((endpoint) => endpoint.length <= MAX_ENDPOINT, URL_RULE),
  capability: textSchema.nullish().meta({ description: "Without one, a label given earlier is kept" }),
  description: textSchema.nullish(),
  offers: z
    .array(z.record(z.string(), z.unknown(), "must be an object"), "must be a list")
    .min(1, "must hold an offer")
    .max(MAX_OFFERS, `must hold at most ${MAX_OFFERS} offers`),
});
export type ListingRequest = z.infer<typeof listingRequestSchema>;

export const listingsAnswerSchema = z.object({
  added: z.int(),
  updated: z.int(),
  unchanged: z.int(),
  unpriced: z.int().meta({ description: "Of those three, how many have no dollar price" }),
  rejected: z.array(z.object({ index: z.int(), reason: z.string() })),
});
export type ListingsAnswer = z.infer<typeof listingsAnswerSchema>;
