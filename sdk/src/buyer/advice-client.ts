import type { Advice, AdviceRequest, Insight, LifecycleEvent } from "../../../schemas/api-types.ts";
import { normaliseEndpoint } from "../../../schemas/endpoint.ts";
import { setBounded } from "../bounded-map.ts";
import { callListener } from "../core.ts";
import { backoffMs, type Reply, type Transport } from "../delivery/transport.ts";
import { createLossCounter, messageOf } from "../delivery/warnings.ts";
import { FIRST_ADVICE_TIMEOUT_MS, type Settings } from "../options.ts";
import { omitUndefined } from "../protocols/protocol.ts";
import { setBackgroundTimeout, type Timer } from "../timers.ts";
import type { UnavailableAdvice } from "./denied.ts";

export interface AdviceClient {
  /** Decides on a payment whose question a fault kept from being asked, and reports it. `undefined` means pay. */
  skip(error: unknown): UnavailableAdvice | undefined;
  /** Asks the collector, and rejects if it cannot say. */
  ask(request: AdviceRequest, timeoutMs: number): Promise<Advice>;
  insight(url: string, timeoutMs: number): Promise<Insight>;
  /** Advice for a payment under way. It never rejects; `undefined` means to pay without. */
  consult(request: AdviceRequest): Promise<Advice | UnavailableAdvice | undefined>;
  /** Keeps a payment's last event, to bring along until it has surely reached the books. */
  remember(endpoint: string, event: LifecycleEvent): void;
  close(): void;
}

/** Why a question got no advice. */
interface Failure {
  error: unknown;
  /** The question or the key was turned down, so this is no outage. */
  refused?: boolean;
  /** Whether to deny, where the user has not chosen and no advice has shown a budget. */
  denies?: boolean;
}

type Outcome = { advice: Advice } | (Failure & { advice?: undefined });

const KEY_REFUSED = [401, 403];
// A seller's offer or URL can make a question invalid or too large, which must not lift a budget.
const QUESTION_REFUSED = [400, 413, 422];
// A server or gateway may hang up on a body over its limit, which would look like an outage. So none is sent.
const MAX_QUESTION_CHARS = 300_000;
const MAX_RECENT = 8;
const RECENT_MS = 600_000;
const MAX_RETEST_MS = 5000;

const idOf = (event: LifecycleEvent): string => event.paymentId ?? event.traceId;

function describeLoss(decision: "pay" | "deny", count: number): string {
  return decision === "pay"
    ? `Tollbook let ${count} payment(s) go ahead without advice, so no budget limited them`
    : `Tollbook denied ${count} payment(s) for lack of advice`;
}

export function createAdviceClient(
  transport: Transport,
  settings: Settings,
  fail: (error: unknown) => void,
): AdviceClient {
  const { agentId, denyOn, adviceTimeoutMs, firstAdviceTimeoutMs } = settings;
  const hasKey = !!settings.apiKey;
  const results = new Map<string, LifecycleEvent[]>();
  const unadvised = createLossCounter(describeLoss, fail);
  let advised = false;
  let budgeted = false;
  let keyRefused = false;
  let closed = false;
  /** When the first of the questions that have failed slowly, one after another, was asked. */
  let slowSince: number | undefined;
  /** While it lasts, calls do not ask. It lapses by itself, for hosts that freeze timers between requests. */
  let stall: { until: number; failure: Failure } | undefined;
  let timer: Timer | undefined;

  function questionFor(request: AdviceRequest): string {
    const endpoint = normaliseEndpoint(request.endpoint);
    const fresh = results.get(endpoint)?.filter((event) => event.timestamp > Date.now() - RECENT_MS);
    const recent = fresh?.some((event) => event.eventType === "PAYMENT_ERROR") ? fresh : undefined;
    const essentials = { agentId, denyOn, ...omitUndefined(request), endpoint };
    const whole = JSON.stringify({ recent, ...essentials });
    const question = whole.length > MAX_QUESTION_CHARS ? JSON.stringify(essentials) : whole;
    if (question.length > MAX_QUESTION_CHARS) throw new Error("The URL or the offers are too long to ask about");
    return question;
  }

  function failureOf({ status, body, error }: Reply): Failure {
    if (KEY_REFUSED.includes(status) || QUESTION_REFUSED.includes(status)) {
      return { error, refused: true, denies: hasKey && body.adviceRequired !== false };
    }
    return {
      error: error ?? new Error(`The answer from ${settings.url} is not Tollbook's advice`),
      denies: body.adviceRequired === true,
    };
  }

  async function send(request: AdviceRequest, timeoutMs: number): Promise<Outcome> {
    let question: string;
    try {
      question = questionFor(request);
    } catch (error) {
      return { error, refused: true, denies: hasKey };
    }
    const reply = await transport("/v1/advice", question, timeoutMs);
    const { status, body, error } = reply;
    const sound =
      /^(pay|warn|deny)$/.test(`${body.decision}`) && Array.isArray(body.reasons) && Array.isArray(body.offers);
    // A question about another agent says nothing of this one's key or budget.
    const isOwn = (request.agentId ?? agentId) === agentId;
    if (error || !sound) {
      const failure = failureOf(reply);
      if (isOwn && KEY_REFUSED.includes(status)) keyRefused = !!failure.denies;
      return failure;
    }
    advised ||= isOwn;
    budgeted ||= !!body.budget;
    keyRefused = false;
    stall = undefined;
    return { advice: body as unknown as Advice };
  }

  /** Asks, and once the server has proved silent spares later calls the wait. A quick failure costs them nothing. */
  async function attempt(request: AdviceRequest, failures: number): Promise<Outcome> {
    const startedAt = Date.now();
    const timeoutMs = advised ? adviceTimeoutMs : firstAdviceTimeoutMs;
    const outcome = await send(request, timeoutMs);
    const isSlow = Date.now() - startedAt > timeoutMs / 2;
    clearTimeout(timer);
    stall = undefined;
    if (outcome.advice || outcome.refused || outcome.denies || !isSlow) {
      slowSince = undefined;
      return outcome;
    }
    slowSince ??= startedAt;
    // Until the first advice a budget may apply unseen, so a server that is only slow gets time to show it.
    // The margin allows for a timer that fires a moment early by the clock.
    const isSilent = advised || Date.now() - slowSince > FIRST_ADVICE_TIMEOUT_MS - 20;
    if (isSilent && !closed) {
      const pause = backoffMs(failures, MAX_RETEST_MS);
      stall = { until: Date.now() + pause + timeoutMs + 1000, failure: outcome };
      // Without a holdId, asking changes nothing.
      timer = setBackgroundTimeout(() => attempt({ ...request, holdId: undefined }, failures + 1), pause);
    }
    return outcome;
  }

  function decideWithout({ error, refused, denies }: Failure): UnavailableAdvice | undefined {
    const decision = settings.onUnavailable ?? (denies || budgeted || keyRefused ? "deny" : "pay");
    unadvised.add(decision, 1, error);
    if (decision === "pay") return undefined;
    const reason: UnavailableAdvice["reasons"][number] = refused
      ? { code: "advice_refused", message: messageOf(error) }
      : { code: "advice_unavailable", message: "Tollbook's advice could not be had." };
    return { decision, reasons: [reason], offers: [], insight: null, alternatives: [] };
  }

  return {
    skip: (error) => decideWithout({ error }),
    async ask(request, timeoutMs) {
      const outcome = await send(request, timeoutMs);
      if (!outcome.advice) throw outcome.error;
      return outcome.advice;
    },
    async insight(url, timeoutMs) {
      const query = new URLSearchParams({ endpoint: normaliseEndpoint(url) });
      const { body, error } = await transport(`/v1/insights?${query}`, undefined, timeoutMs);
      if (error || !body.reliability) throw error ?? new Error(`The answer from ${settings.url} is not an insight`);
      return body as unknown as Insight;
    },
    async consult(request) {
      if (stall && Date.now() < stall.until) return decideWithout(stall.failure);
      const outcome = await attempt(request, 0);
      if (!outcome.advice) return decideWithout(outcome);
      callListener(() => settings.onAdvice?.(outcome.advice), fail);
      return outcome.advice;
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
      unadvised.flush();
    },
  };
}
