// Advice lists warnings beside the causes of a denial. These functions pick the one cause to tell the buyer.
import type { AdviceCode, AdviceReason, AdvisedOffer } from "../../schemas/api/api-types.ts";
import { compareUsd } from "../../schemas/money/money.ts";

/** The owner's limits, beginning with those that neither a lower price nor waiting would lift. */
const LIMIT_CODES: readonly AdviceCode[] = ["blocked", "not_allowed", "missing_tag", "over_call_limit", "over_budget"];

/** Only an offer that nothing else denies gets one of these. */
const APPROVAL_CODES: readonly AdviceCode[] = ["approval_required", "approval_rejected"];

const rankOf = ({ code }: AdviceReason, denyOn: readonly AdviceCode[]): number =>
  [...LIMIT_CODES, ...denyOn, "unpriced", ...APPROVAL_CODES].indexOf(code);

/** Of the reasons that deny one offer, the hardest to lift, since lifting another would change nothing. */
export function firmestReason(
  denying: readonly AdviceReason[],
  denyOn: readonly AdviceCode[],
): AdviceReason | undefined {
  return denying.toSorted((a, b) => rankOf(a, denyOn) - rankOf(b, denyOn))[0];
}

/**
 * Of offers that are all denied, the reason against the one that came nearest to being paid. A buyer whose budget has
 * run out needs to hear that, and not that the seller also takes a blocked network or an unknown asset.
 */
export function reasonOfNearestOffer(
  offers: readonly AdvisedOffer[],
  denyOn: readonly AdviceCode[],
): AdviceReason | undefined {
  const denials = offers.flatMap(({ usd, deniedBy }) => (deniedBy ? { usd, deniedBy } : []));
  denials.sort(
    (a, b) =>
      Number(a.usd === null) - Number(b.usd === null) ||
      rankOf(b.deniedBy, denyOn) - rankOf(a.deniedBy, denyOn) ||
      compareUsd(a.usd ?? "0", b.usd ?? "0"),
  );
  return denials[0]?.deniedBy;
}
