// Creates a tollbook: the public methods, and the core that its adapters share.

import type { Advice, AdviceRequest, Insight, LifecycleEvent } from "../../schemas/api/api-types.ts";
import { objectOf } from "../../schemas/basics/json.ts";
import { normaliseEndpoint, withoutSecrets } from "../../schemas/endpoints/endpoint.ts";
import { createAdviceClient } from "./buyer/advice-client.ts";
import { type BuyOneOptions, buyOne } from "./buyer/buy-one.ts";
import { type Pay, wrapFetch } from "./buyer/fetch.ts";
import type { Fetch } from "./buyer/outgoing-request.ts";
import { findReport } from "./buyer/reports.ts";
import { tagsOfCall, withTags } from "./call-tags.ts";
import { type BuyerLabels, CORE, type Core } from "./core.ts";
import { createEmitter, type Stats } from "./delivery/emitter.ts";
import { offBeforeExit, onBeforeExit } from "./delivery/exit.ts";
import { createTransport } from "./delivery/transport.ts";
import { createErrorPrinter } from "./delivery/warnings.ts";
import { callListener } from "./listener.ts";
import { OPTION_NAMES, settingsFrom, type TollbookOptions } from "./options.ts";
import { omitUndefined } from "./protocols/protocol.ts";
import type { TagsInput } from "./tags.ts";
import { setBackgroundTimeout } from "./timers.ts";
import { ulid } from "./ulid.ts";
import { warnOfUnknown } from "./warn-of-unknown.ts";

/** An event of your own. What it leaves out is filled in: new ids, the source `client`, the time, the `agentId`. */
export type EventInput = Pick<LifecycleEvent, "eventType"> & Partial<LifecycleEvent>;

export interface Tollbook {
  /**
   * Traces a paying fetch, and asks for advice before it signs. `pay` is called once for each call. Without it, the
   * result is the traced fetch alone, to hand to a client that cannot be rebuilt.
   */
  wrapFetch(fetch: Fetch, pay?: Pay, labels?: BuyerLabels): Fetch;
  /**
   * Tries requests that are equally good, best seller first, and gives the first answer that is delivered. It rejects
   * with a `NothingBoughtError` if there is none, and with the `PaymentDeniedError` if a person's approval is lacking.
   */
  buyOne(payFetch: Fetch, requests: readonly (string | URL | Request)[], options?: BuyOneOptions): Promise<Response>;
  /**
   * Runs `task`, and tags every payment that it starts, over any other tags. It nests, and gives what `task` gives. It
   * throws a `TypeError` for invalid tags, or where the runtime has no `AsyncLocalStorage`.
   */
  withTags<Result>(tags: TagsInput, task: () => Result): Result;
  /**
   * Says that a paid answer was useless. It takes the response, or a result that has it or its headers as `response`, as
   * those of `ai` and of `openai`'s `withResponse()` do. Gives `false`, and records nothing, if it was not paid for.
   */
  report(response: object, verdict: { delivered: false; reason?: string }): boolean;
  insight(url: string | URL): Promise<Insight>;
  advise(request: AdviceRequest): Promise<Advice>;
  emit(event: EventInput): void;
  /** Sends all that has been seen so far. Gives up after a few seconds, and never rejects. */
  flush(): Promise<void>;
  /** Flushes, then stops. What is left, and any later event, counts as dropped. */
  close(): Promise<void>;
  stats(): Stats;
}

// `insight` and `advise` hold up no payment, so they may wait longer than a wrapped call waits for advice.
const QUERY_TIMEOUT_MS = 5000;

/**
 * @example
 * const tollbook = createTollbook({ url, apiKey, agentId: "researcher" });
 * const payFetch = tollbook.wrapFetch(fetch, (traced) => wrapFetchWithPayment(traced, client));
 */
export function createTollbook(options: TollbookOptions = {}): Tollbook {
  const settings = settingsFrom(options);
  const transport = createTransport(settings);
  const emitter = createEmitter(transport, settings, fail);
  const advisor = createAdviceClient(transport, settings, fail);
  const delayedTasks = new Set<() => void>();
  const printError = createErrorPrinter((message) => console.warn(message));
  let isReportingError = false;

  function fail(cause: unknown): void {
    // An `onError` that emits an event could cause another error, and so recurse without end.
    if (isReportingError) return;
    isReportingError = true;
    const onError = settings.onError ?? printError;
    callListener(() => onError(cause instanceof Error ? cause : new Error(`${cause}`)));
    isReportingError = false;
  }

  function withDefaults(input: EventInput): LifecycleEvent {
    const event = {
      eventId: ulid(),
      traceId: ulid(),
      source: "client" as const,
      timestamp: Date.now(),
      ...omitUndefined(input),
    };
    const metadata = { ...event.metadata };
    if (event.source === "client") metadata.agentId ??= settings.agentId;
    // An event is never refused for its tags. The server leaves out those that do not fit.
    const scoped = core.tagScope?.getStore();
    if (settings.tags || scoped) metadata.tags = { ...settings.tags, ...objectOf(metadata.tags), ...scoped };
    for (const key of ["endpoint", "url"]) {
      if (metadata[key]) metadata[key] = withoutSecrets(`${metadata[key]}`);
    }
    return { ...event, metadata };
  }

  const core: Core = {
    settings,
    advisor,
    fail,
    reports: new WeakMap(),
    turns: new Map(),
    record({ source, traceId, paymentId, metadata }, eventType, extraMetadata, timestamp = Date.now()) {
      const event = {
        eventId: ulid(),
        traceId,
        paymentId,
        eventType,
        source,
        timestamp,
        metadata: { ...metadata, ...extraMetadata },
      };
      try {
        emitter.push(JSON.stringify(event));
      } catch (error) {
        emitter.drop("invalid", 1, error);
      }
      return event;
    },
    later(task, ms) {
      const timer = setBackgroundTimeout(run, ms);
      function cancel(): void {
        clearTimeout(timer);
        delayedTasks.delete(run);
        offBeforeExit(run);
      }
      function run(): void {
        cancel();
        task();
      }
      delayedTasks.add(run);
      onBeforeExit(run);
      return cancel;
    },
  };

  const tollbook: Tollbook = {
    wrapFetch: (fetch, pay, labels) => wrapFetch(core, fetch, pay, labels),
    buyOne: (payFetch, requests, options) => buyOne(core, payFetch, requests, options),
    withTags: (tags, task) => withTags(core, tags, task),
    report(response, verdict) {
      const report = verdict?.delivered === false && findReport(core, response);
      if (report) report(verdict.reason === undefined ? undefined : `${verdict.reason}`.slice(0, 200));
      return !!report;
    },
    insight: async (url) => advisor.insight(`${url}`, QUERY_TIMEOUT_MS),
    advise: async (request) =>
      advisor.ask(
        { ...request, tags: tagsOfCall(core, request.tags) },
        Math.max(QUERY_TIMEOUT_MS, settings.adviceTimeoutMs),
      ),
    emit(input) {
      let event: LifecycleEvent;
      try {
        const json = JSON.stringify(withDefaults(input), (_key, value) =>
          typeof value === "bigint" ? `${value}` : value,
        );
        emitter.push(json);
        if (!/^PAYMENT_(COMPLETE|ERROR)$/.test(input.eventType)) return;
        // The event is copied, because the caller may go on to change its own object.
        event = JSON.parse(json);
      } catch (error) {
        return emitter.drop("invalid", 1, error);
      }
      const endpoint = event.metadata?.endpoint || event.metadata?.url;
      if (endpoint && event.source === "client") advisor.remember(normaliseEndpoint(endpoint), event);
    },
    flush: emitter.flush,
    close() {
      for (const run of delayedTasks) run();
      advisor.close();
      return emitter.close();
    },
    stats: emitter.stats,
  };
  warnOfUnknown(core, "option", options, OPTION_NAMES);
  return Object.assign(tollbook, { [CORE]: core });
}
