// What the other parts may use of the rules. All of it is pure.
export {
  type AskedOffer,
  type Assessment,
  assessEndpoint,
  decideAdvice,
  type Thresholds,
  thresholdsSchema,
} from "./advice/decide-advice.ts";
export { reputationOf, reputationWeightsAt } from "./agent-reputation.ts";
export {
  budgetOf,
  checkBudgetLimits,
  type Exposure,
  type LiveAndTest,
  largerUsd,
  NO_EXPOSURE,
  NO_HOLD,
  requiredHold,
} from "./budget-limits.ts";
export { addToCounts, emptyCounts } from "./endpoints/counts.ts";
export { insightOf, rankByValue } from "./endpoints/insight.ts";
export { listingOf } from "./endpoints/listing.ts";
export { reliabilityOf } from "./endpoints/reliability.ts";
export { funnelItemOf } from "./funnel/conversion.ts";
export { foldChallenge } from "./funnel/fold-challenge.ts";
export { channelReportsOf } from "./payments/channel-reports.ts";
export { CSV_HEADER, csvRowOf } from "./payments/csv.ts";
export {
  challengeFilterFor,
  challengesNear,
  distinctInOrder,
  endpointOf,
  eventsOfPayment,
  fold,
  foldPayments,
  indexTrace,
  indexTraces,
  isFromBuyer,
  possibleIds,
  RULES_VERSION,
  sideOf,
  type Trace,
} from "./payments/fold.ts";
export { matchTransfers } from "./wallets/match-transfers.ts";
