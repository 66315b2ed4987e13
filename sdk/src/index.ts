export type {
  Advice,
  AdviceCode,
  AdviceRequest,
  EventMetadata,
  EventType,
  Insight,
  LifecycleEvent,
  Offer,
} from "../../schemas/words.ts";
export type { Labels } from "./core.ts";
export { PaymentDeniedError, type UnavailableAdvice } from "./denied.ts";
export type { Stats } from "./emitter.ts";
export type { TollbookOptions } from "./options.ts";
export { createTollbook, type EventInput, type Tollbook } from "./tollbook.ts";
