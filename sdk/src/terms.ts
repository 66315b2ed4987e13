import type { Offer } from "../../schemas/words.ts";
import { bonds, type Terms } from "./dialects/dialect.ts";

type Field = keyof Offer;
const FIELDS: Field[] = ["protocol", "scheme", "network", "asset", "amount", "payTo"];

// Hex addresses differ in case from one library to the next; base58 ones mean what they say.
const comparable = (value: unknown): string => `${value}`.replace(/^0x.*/, (hex) => hex.toLowerCase());

const agree = (offer: Offer, terms: Terms, field: Field): boolean =>
  terms[field] === undefined || comparable(terms[field]) === comparable(offer[field]);

/** Whether an offer agrees with all that a proof states. */
export function fits(offer: Offer, terms: Terms, fields = FIELDS): boolean {
  if (bonds.get(terms) && bonds.get(offer) && bonds.get(terms) !== bonds.get(offer)) return false;
  // Only a proof in one of x402's headers leaves its protocol unsaid.
  if (!terms.protocol && /^(l402|mpp|pay-)/.test(`${offer.protocol}`)) return false;
  return fields.every((field) => agree(offer, terms, field));
}

/** The offer within a proof's terms, without who signed it. */
export function offerIn(terms: Terms): Offer {
  return Object.fromEntries(FIELDS.map((field) => [field, terms[field]]));
}

/** Fills in what a proof leaves out (in x402 v1, the asset), as far as the offers that it could be for agree. */
export function completeTerms(terms: Terms, offers: Offer[] = []): Terms {
  // A client may round an odd amount, or know the network by another name.
  const loosened: Field[][] = terms.payTo
    ? [
        ["network", "payTo"],
        ["amount", "payTo"],
      ]
    : [];
  // Whoever pays first may pay more than was asked.
  if (terms.prepaid && terms.amount) loosened.push(["protocol", "network", "asset"]);
  for (const fields of [FIELDS, ...loosened]) {
    const [first, ...others] = offers.filter((offer) => fits(offer, terms, fields));
    if (!first) continue;
    const agreed = FIELDS.filter((field) => field in first && others.every((other) => agree(other, first, field)));
    return { ...Object.fromEntries(agreed.map((field) => [field, first[field]])), ...terms };
  }
  return terms;
}
