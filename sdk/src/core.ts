// The internal interface between a tollbook and its adapters.

import type { EventMetadata, EventType, LifecycleEvent, Source } from "../../schemas/api/api-types.ts";
import { assertOption } from "./assert-option.ts";
import type { AdviceClient } from "./buyer/advice-client.ts";
import type { SentPayment } from "./buyer/sent-payment.ts";
import type { Turn } from "./buyer/turn.ts";
import type { Settings } from "./options.ts";
import type { TagScope, TagsLabel } from "./tags.ts";

/** The key of a tollbook's core. It is a registered symbol, so that every entry point and copy of the SDK finds it. */
export const CORE = Symbol.for("tollbook.core");

/** The user's own names for an endpoint's payments. */
export interface Labels {
  /** What the endpoint is for. Endpoints that share one are each other's alternatives. */
  capability?: string;
  /** The arm of a price experiment. */
  variant?: string;
}

export interface BuyerLabels extends Labels {
  /** What is bought at one URL, such as a model or an RPC method. A function gets a copy of the request, and may be async. */
  operation?: string | ((request: Request) => string | null | undefined | Promise<string | null | undefined>);
  /** What the payments are for. A function gets a copy of the request, and may be async. */
  tags?: TagsLabel<Request>;
}

/** What the events of one payment, or one challenge, have in common. */
export interface EventContext {
  source: Source;
  traceId: string;
  paymentId?: string;
  metadata: EventMetadata;
}

/** What adapters need from a tollbook. Another copy of the SDK may use it too, so its members keep their names. */
export interface Core {
  settings: Settings;
  advisor: AdviceClient;
  /** Queues an event for the collector, and returns it. */
  record(subject: EventContext, eventType: EventType, metadata?: EventMetadata, timestamp?: number): LifecycleEvent;
  /** Hands an error to `onError`. It never throws. */
  fail(error: unknown): void;
  /** Runs a task after `ms`, or sooner if the tollbook closes or the process ends. The returned function cancels it. */
  later(task: () => void, ms: number): () => void;
  /** Maps each paid response to the function that reports it as not delivered. */
  reports: WeakMap<object, (reason?: string) => void>;
  /** The turns of `buyOne` that are under way, by the id in their header. */
  turns: Map<string, Turn>;
  /** Holds the tags of `withTags`, from its first use on. */
  tagScope?: TagScope;
  /** See `toolPaymentsOf`. */
  toolPayments?: Map<string, SentPayment>;
}

/** Returns a tollbook's core, and throws if the argument is not a tollbook. */
export function coreOf(tollbook: object): Core {
  const core = (tollbook as { [CORE]?: Core } | undefined)?.[CORE];
  assertOption(core, "the first argument must come from createTollbook()");
  return core;
}

/** Runs a step of tracing. If it throws, the error goes to `onError` instead of breaking the payment. */
export function guarded<T>(core: Core, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    core.fail(error);
    return undefined;
  }
}
