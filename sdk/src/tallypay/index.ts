export { ulid as generateTraceId } from "../ulid.ts";
export { createEventEmitter, type EventEmitter, type EventEmitterConfig } from "./emitter.ts";
export { type WrapFetchConfig, wrapFetch } from "./fetch.ts";
export type {
  LifecycleEventBase,
  PaymentLifecycleEventType,
  PaymentPayload,
  PaymentRequired,
  PaymentRequirements,
  PaymentResponse,
} from "./types.ts";
