// What the other parts may use of the rules. All of it is pure.
export { type Assessment, assessEndpoint, type CallAssessment } from "./advice/assess-endpoint.ts";
export { type AskedOffer, assessOffer, decideAdvice } from "./advice/decide-advice.ts";
export { limitsOn } from "./advice/owner-limits.ts";
export { checkPolicies } from "./advice/policies.ts";
export {
  mayBeInDoubt,
  REPEAT_WINDOW_MS,
  type RequestPayment,
  repeatWarnings,
  wasJustServed,
} from "./advice/repeats.ts";
export { type Thresholds, thresholdsSchema } from "./advice/thresholds.ts";
export { reputationOf, reputationWeightsAt } from "./agent-reputation.ts";
export { isPermittedAddress, isPermittedHost } from "./alerts/address-guard.ts";
export { endpointConditions } from "./alerts/endpoint-conditions.ts";
export { type Condition, conditionKey, nextIncident } from "./alerts/incidents.ts";
export { webhookBodyOf } from "./alerts/webhook-body.ts";
export { orderSellers, type Seller } from "./choice/order-sellers.ts";
export type { Attempt } from "./endpoints/attempts.ts";
export { type Digest, digestOf, digestWith } from "./endpoints/digest.ts";
export {
  applyChange,
  type EndpointState,
  emptyState,
  isNews,
  recordOf,
  type StateChange,
  stateFromRows,
  withUnstoredPayments,
} from "./endpoints/endpoint-state.ts";
export { rankByValue } from "./endpoints/insight.ts";
export { listingOf } from "./endpoints/listing.ts";
export { learnFamily, type RouteTemplate, routeTemplateOf } from "./endpoints/path-families.ts";
export { NO_SURROUNDINGS, type PeerGroup, type Surroundings } from "./endpoints/reliability.ts";
export { funnelItemOf } from "./funnel/conversion.ts";
export { foldChallenge } from "./funnel/fold-challenge.ts";
export { earliestTimeOf } from "./ledger/accounts.ts";
export { describeApproval, statusOf, withDecision, withPayments } from "./ledger/approvals.ts";
export { type Balances, createBalances } from "./ledger/balances.ts";
export { differencesIn } from "./ledger/compare.ts";
export type { HoldChange } from "./ledger/holds.ts";
export {
  type BudgetCheck,
  budgetWithSums,
  changesTagsOfHold,
  exposureIn,
  judgeSpending,
  previewBudgets,
  type SpendRequest,
  type Verdict,
} from "./ledger/judge.ts";
export { calendarSpanOf, isNearLimit, limitedPeriodsOf, spanOf, usedUsdOf } from "./ledger/limits.ts";
export { budgetPaymentOf } from "./ledger/postings.ts";
export { budgetAt, scopesOf, tagKeysOf } from "./ledger/scopes.ts";
export { channelReportsOf } from "./payments/channel-reports.ts";
export { CSV_HEADER, csvOf, csvRowOf } from "./payments/csv.ts";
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
export { isCorrection, refundAwaitingTransaction, refundsOf } from "./payments/refunds.ts";
export { bankCsvOf, groupsCsvOf } from "./statements/csv.ts";
export { matchTransfers } from "./wallets/match-transfers.ts";
