import { normaliseEndpoint } from "../../schemas/endpoint.ts";
import type { Advice, AdviceRequest, Insight, LifecycleEvent } from "../../schemas/words.ts";
import { setBounded } from "./bounded.ts";
import { notify } from "./core.ts";
import type { UnavailableAdvice } from "./denied.ts";
import { stated } from "./dialects/dialect.ts";
import type { Settings } from "./options.ts";
import { background, type Timer } from "./timers.ts";
import { backoffMs, type Transport } from "./transport.ts";

export interface Advisor {
  /** Asks the collector, and rejects if it cannot say. */
  ask(request: AdviceRequest, timeoutMs: number): Promise<Advice>;
  insight(url: string, timeoutMs: number): Promise<Insight>;
  /** Advice for a payment under way. It never rejects; `undefined` means to pay without. */
  consult(request: AdviceRequest): Promise<Advice | UnavailableAdvice | undefined>;
  /** Keeps a payment's last event, to bring along until it has surely reached the books. */
  remember(endpoint: string, event: LifecycleEvent): void;
  close(): void;
}

const MAX_RECENT = 8;
const RECENT_MS = 600_000;
const MAX_RETEST_MS = 5000;

const idOf = (event: LifecycleEvent): string => event.paymentId ?? event.traceId;

export function createAdvisor(transport: Transport, settings: Settings, fail: (error: unknown) => void): Advisor {
  const { agentId, denyOn, adviceTimeoutMs } = settings;
  const results = new Map<string, LifecycleEvent[]>();
  let budgeted = false;
  let closed = false;
  // It lapses by itself, for hosts that freeze timers between requests.
  let stalledUntil = 0;
  let timer: Timer | undefined;

  async function ask(request: AdviceRequest, timeoutMs: number): Promise<Advice> {
    const endpoint = normaliseEndpoint(request.endpoint);
    const fresh = results.get(endpoint)?.filter((event) => event.timestamp > Date.now() - RECENT_MS);
    const recent = fresh?.some((event) => event.eventType === "PAYMENT_ERROR") ? fresh : undefined;
    const question = JSON.stringify({ agentId, denyOn, recent, ...stated(request), endpoint });
    const { body, error } = await transport("/v1/advice", question, timeoutMs);
    const sound =
      /^(pay|warn|deny)$/.test(`${body.decision}`) && Array.isArray(body.reasons) && Array.isArray(body.offers);
    if (error || !sound) throw error ?? new Error(`The answer from ${settings.url} is not Tollbook's advice`);
    budgeted ||= !!body.budget;
    stalledUntil = 0;
    return body as unknown as Advice;
  }

  /** Asks, and after a slow failure spares later calls the wait. A quick failure costs them nothing. */
  async function attempt(request: AdviceRequest, failures: number): Promise<Advice | undefined> {
    const startedAt = Date.now();
    try {
      return await ask(request, adviceTimeoutMs);
    } catch (error) {
      if (!failures) fail(error);
      clearTimeout(timer);
      stalledUntil = 0;
      if (!closed && Date.now() - startedAt > adviceTimeoutMs / 2) {
        const pause = backoffMs(failures, MAX_RETEST_MS);
        stalledUntil = Date.now() + pause + adviceTimeoutMs + 1000;
        // Without a holdId, asking changes nothing.
        timer = background(() => attempt({ ...request, holdId: undefined }, failures + 1), pause);
      }
      return undefined;
    }
  }

  return {
    ask,
    async insight(url, timeoutMs) {
      const query = new URLSearchParams({ endpoint: normaliseEndpoint(url) });
      const { body, error } = await transport(`/v1/insights?${query}`, undefined, timeoutMs);
      if (error || !body.reliability) throw error ?? new Error(`The answer from ${settings.url} is not an insight`);
      return body as unknown as Insight;
    },
    async consult(request) {
      const advice = Date.now() < stalledUntil ? undefined : await attempt(request, 0);
      if (advice) {
        notify(() => settings.onAdvice?.(advice), fail);
        return advice;
      }
      if ((settings.onUnavailable ?? (budgeted ? "deny" : "pay")) === "pay") return undefined;
      const reason = { code: "advice_unavailable", message: "Tollbook's advice could not be had." } as const;
      return { decision: "deny", reasons: [reason], offers: [], insight: null, alternatives: [] };
    },
    remember(endpoint, event) {
      // A report replaces the delivery that it takes back, so that the few places go to as many payments.
      const replaces = event.metadata?.delivered === false;
      const others = (results.get(endpoint) ?? []).filter((other) => !replaces || idOf(other) !== idOf(event));
      setBounded(results, endpoint, [...others, event].slice(-MAX_RECENT));
    },
    close() {
      closed = true;
      clearTimeout(timer);
    },
  };
}
