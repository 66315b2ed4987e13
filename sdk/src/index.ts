export type {
  Advice,
  AdviceCode,
  AdviceRequest,
  EventMetadata,
  EventType,
  Insight,
  LifecycleEvent,
  Offer,
} from "../../schemas/api/api-types.ts";
export { type BuyOneOptions, NothingBoughtError, type PurchaseAttempt } from "./buyer/buy-one.ts";
export { PaymentDeniedError, type UnavailableAdvice } from "./buyer/denied.ts";
export type { BuyerLabels, Labels } from "./core.ts";
export type { Stats } from "./delivery/emitter.ts";
export type { TollbookOptions } from "./options.ts";
export type { TagsInput } from "./tags.ts";
export { createTollbook, type EventInput, type Tollbook } from "./tollbook.ts";
