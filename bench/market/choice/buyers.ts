// Ways of ordering a group's sellers. All but Tollbook are told every price beforehand.
import { createProjectMemory } from "../../../advisor/memory/project-memory.ts";
import { createStateCaches } from "../../../advisor/memory/state-caches.ts";
import {
  assessOffer,
  decideAdvice,
  NO_SURROUNDINGS,
  orderSellers,
  type Seller,
  thresholdsSchema,
} from "../../../rules/index.ts";
import { SELLER_UNREACHABLE } from "../../../schemas/api/api-types.ts";
import { SECOND } from "../../../schemas/basics/time-units.ts";
import type { Observation } from "../../../schemas/endpoints/endpoint-record.ts";
import type { Random } from "../market.ts";
import { DURATION_MS, OFFER, seenAt } from "../policies.ts";
import type { Answer, Offer, Purchase } from "./groups.ts";

export type Ending = Answer | "denied";

export interface Buyer {
  order(purchase: Purchase): Offer[];
  /** Whether it declines the seller's challenge. */
  denies?(offer: Offer, at: number): boolean;
  learn?(offer: Offer, ending: Ending, at: number): void;
}

/** Makes a buyer that knows nothing yet. */
export type Rule = (random: Random) => Buyer;

const sortedBy = (offers: Offer[], key: (offer: Offer) => number): Offer[] =>
  offers.toSorted((a, b) => key(a) - key(b));
const priceOf = ({ usd }: Offer): number => Number(usd);

export const callersOrder: Rule = () => ({ order: ({ offers }) => offers });

export const cheapestFirst: Rule = () => ({ order: ({ offers }) => sortedBy(offers, priceOf) });

/** The first is drawn by the inverse square of the price. The rest follow by price, and last any that just failed. */
export const openRouter: Rule = (random) => {
  const failedAt = new Map<string, number>();
  return {
    order({ at, offers }) {
      const byPrice = sortedBy(offers, priceOf);
      const stable = byPrice.filter(({ endpoint }) => at - (failedAt.get(endpoint) ?? 0) > 30 * SECOND);
      const weightOf = (offer: Offer): number => priceOf(offer) ** -2;
      let left = random() * stable.reduce((sum, offer) => sum + weightOf(offer), 0);
      const drawn = stable.find((offer) => {
        left -= weightOf(offer);
        return left < 0;
      });
      return [...new Set([...(drawn ? [drawn] : []), ...stable, ...byPrice])];
    },
    learn({ endpoint }, ending, at) {
      if (ending !== "delivers") failedAt.set(endpoint, at);
    },
  };
};

/** Knows each seller's true rate at each moment, though not how the next call will go. */
export const oracle: Rule = () => ({
  order: ({ offers }) =>
    sortedBy(
      offers.filter(({ rate }) => rate > 0),
      (offer) => priceOf(offer) / offer.rate,
    ),
});

const UNPAID = { charged: "no", usd: null, outcome: "declined", fault: null } as const;
const OBSERVED: Record<Ending, Partial<Observation>> = {
  delivers: {},
  keepsTheMoney: {},
  refuses: { ...UNPAID, outcome: "failed", fault: "unknown", status: 402, reason: "invalid_payload" },
  unreachable: { ...UNPAID, status: 503, reason: SELLER_UNREACHABLE, askedUsd: null },
  denied: { ...UNPAID, status: 402, reason: "unreliable" },
};
const CALL = { agentId: "agent", method: "GET", mayProbe: true };

/** The advisor's memory and rules, in a new project. It learns a price only from a challenge. */
export const tollbook: Rule = (random) => {
  const options = { thresholds: thresholdsSchema.parse({}), routeTemplates: [] };
  const memory = createProjectMemory(options, createStateCaches(), () => NO_SURROUNDINGS.shared);

  function sellerAt(endpoint: string, at: number): Seller {
    const assessment = memory.assess(endpoint, at);
    const offer = assessment.lastOffer(CALL);
    const { decision } = decideAdvice(assessment, { ...CALL, offers: offer ? [offer] : [] });
    const { insight, belief } = assessOffer(assessment, CALL, offer);
    return { endpoint, decision, usd: offer?.usd, score: insight.reliability.score, belief, outage: assessment.outage };
  }

  return {
    order({ at, offers }) {
      const sellers = offers.map(({ endpoint }) => sellerAt(endpoint, at));
      return orderSellers(sellers, at, random).flatMap((choice) =>
        offers.filter(({ endpoint }) => endpoint === choice.endpoint),
      );
    },
    denies: ({ endpoint, usd }, at) =>
      decideAdvice(memory.assess(endpoint, at), { ...CALL, offers: [{ ...OFFER, usd, payTo: null }] }).decision ===
      "deny",
    learn({ endpoint, usd }, ending, at) {
      const payment = { ...seenAt(at, ending === "delivers"), payTo: null, usd, askedUsd: usd, ...OBSERVED[ending] };
      memory.apply(endpoint, { id: payment.id, version: payment.version, payment }, at + DURATION_MS);
    },
  };
};
