// What the other parts may use of the rules. All of it is pure.
export { type Assessment, assess, judge, type Thresholds, thresholdsSchema } from "./advice.ts";
export { type Apart, breaches, budgetOf, type Exposure, holdFor, larger, NO_EXPOSURE, NO_HOLD } from "./budget.ts";
export { foldChallenge } from "./challenge.ts";
export { CSV_HEADER, csvRowOf } from "./csv.ts";
export { count, emptyCounts } from "./endpoint-counts.ts";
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
  isBuyers,
  possibleIds,
  sideOf,
  type Trace,
} from "./fold.ts";
export { funnelItemOf } from "./funnel.ts";
export { insightOf, rankByValue } from "./insight.ts";
export { listingOf } from "./listing.ts";
export { reliabilityOf } from "./reliability.ts";
export { reputationOf, weighingAt } from "./reputation.ts";
