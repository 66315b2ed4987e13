import type { EventMetadata, EventType, LifecycleEvent, Source } from "../../schemas/api-types.ts";
import { assertOption } from "./assert-option.ts";
import type { AdviceClient } from "./buyer/advice-client.ts";
import type { Settings } from "./options.ts";

/** Where a tollbook keeps its core. A registered symbol, so that every entry and copy of the SDK finds it. */
export const CORE = Symbol.for("tollbook.core");

/** The user's own names for an endpoint's payments. */
export interface Labels {
  /** What the endpoint is for. Endpoints that share one are each other's alternatives. */
  capability?: string;
  /** The arm of a price experiment. */
  variant?: string;
}

/** What the events of one payment, or one challenge, have in common. */
export interface EventContext {
  source: Source;
  traceId: string;
  paymentId?: string;
  metadata: EventMetadata;
}

/** What adapters need of a tollbook. */
export interface Core {
  settings: Settings;
  advisor: AdviceClient;
  record(subject: EventContext, eventType: EventType, metadata?: EventMetadata, timestamp?: number): LifecycleEvent;
  /** Hands an error to `onError`. It never throws. */
  fail(error: unknown): void;
  /** Runs a task after `ms`, or sooner if the tollbook closes or the process ends. The result cancels it. */
  later(task: () => void, ms: number): () => void;
  /** For each answer to a proof: how to take back its delivery. */
  reports: WeakMap<object, (reason?: string) => void>;
}

export function coreOf(tollbook: object): Core {
  const core = (tollbook as { [CORE]?: Core } | undefined)?.[CORE];
  assertOption(core, "the first argument must come from createTollbook()");
  return core;
}

/** Calls a user's listener. Neither its throw nor its rejection may reach the payment. */
export function callListener(listener: () => unknown, failed: (error: unknown) => void = () => {}): void {
  (async () => listener())().catch(failed);
}

/** Runs a step of tracing, whose faults must not become the payment's. */
export function guarded<T>(core: Core, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    core.fail(error);
    return undefined;
  }
}
