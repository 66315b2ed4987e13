// Asks the collector for advice, and decides what happens to a payment when no advice can be had.

import type { Advice, AdviceRequest, Insight, LifecycleEvent } from "../../../schemas/api/api-types.ts";
import { objectOf } from "../../../schemas/basics/json.ts";
import { normaliseEndpoint } from "../../../schemas/endpoints/endpoint.ts";
import { backoffMs, type Reply, type Transport } from "../delivery/transport.ts";
import { createLossCounter, messageOf } from "../delivery/warnings.ts";
import { callListener } from "../listener.ts";
import { LONG_ADVICE_TIMEOUT_MS, type Settings } from "../options.ts";
import { omitUndefined } from "../protocols/protocol.ts";
import { setBackgroundTimeout, type Timer } from "../timers.ts";
import type { UnavailableAdvice } from "./denied.ts";
import { createRecentEvents } from "./recent-events.ts";

export interface AdviceClient {
  /**
   * Decides on a payment for which a fault kept advice from being asked, and reports the fault. `undefined` means pay.
   */
  skip(error: unknown): UnavailableAdvice | undefined;
  /** Asks the collector for advice, and rejects if none comes. */
  ask(request: AdviceRequest, timeoutMs: number): Promise<Advice>;
  insight(url: string, timeoutMs: number): Promise<Insight>;
  /** Reads an approval by long poll: the answer comes once it is decided, or after some time without a decision. */
  pollApproval(id: string, stop: AbortController): Promise<Reply>;
  /** Gets advice for a payment under way. It never rejects, and `undefined` means to pay without advice. */
  consult(request: AdviceRequest): Promise<Advice | UnavailableAdvice | undefined>;
  /** Gives endpoints in the order to try them. It never rejects, and gives none if there is no advice. */
  choose(question: { endpoints: string[] } & Pick<AdviceRequest, "method" | "operation" | "tags">): Promise<string[]>;
  /** Keeps a payment's final event to send with later questions, since the server may not have processed it yet. */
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
  timedOut?: boolean;
}

type Outcome = { advice: Advice } | (Failure & { advice?: undefined });

const KEY_REFUSED = [401, 403];
// A seller's offer or URL can make a question invalid or too large, which must not lift a budget.
const QUESTION_REFUSED = [400, 413, 422];
// A server or gateway may hang up on a body over its limit, which would look like an outage, so no such body is sent.
const MAX_QUESTION_CHARS = 300_000;
/** The most endpoints, and the most events, that the server takes in one question. */
const MAX_CHOICES = 64;
const MAX_PROBE_DELAY_MS = 5000;
// Gateways commonly cut a request that has been silent for 30 seconds.
const LONG_POLL_MS = 25_000;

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
  const { agentId, denyOn, adviceTimeoutMs, longAdviceTimeoutMs } = settings;
  const hasKey = !!settings.apiKey;
  const recentEvents = createRecentEvents();
  const unadvisedPayments = createLossCounter(describeLoss, fail);
  let hasHadAdvice = false;
  let hasSeenBudget = false;
  let keyRefused = false;
  let closed = false;
  /** When the current run of slow failures began. */
  let slowSince: number | undefined;
  /**
   * While the circuit breaker is open, payments do not ask. It also expires by the clock, because some hosts freeze
   * timers between requests.
   */
  let openCircuit: { until: number; failure: Failure } | undefined;
  let probeTimer: Timer | undefined;

  const decisionAfter = ({ denies }: Partial<Failure>): "pay" | "deny" =>
    settings.onUnavailable ?? (denies || hasSeenBudget || keyRefused ? "deny" : "pay");

  /** The short wait is for a payment that is known to go ahead without advice, where giving up early loses little. */
  const currentTimeoutMs = (): number =>
    hasHadAdvice && decisionAfter({}) === "pay" ? adviceTimeoutMs : longAdviceTimeoutMs;

  const isCircuitOpen = (): boolean => Date.now() < (openCircuit?.until ?? 0);

  function questionFor(request: AdviceRequest): string {
    const endpoint = normaliseEndpoint(request.endpoint);
    const recent = recentEvents.forAdvice(endpoint, request.requestHash);
    const essentials = { agentId, denyOn, ...omitUndefined(request), endpoint };
    const withRecent = JSON.stringify({ recent, ...essentials });
    const question = withRecent.length > MAX_QUESTION_CHARS ? JSON.stringify(essentials) : withRecent;
    if (question.length > MAX_QUESTION_CHARS) throw new Error("The URL or the offers are too long to ask about");
    return question;
  }

  function failureOf({ status, body, error, timedOut }: Reply): Failure {
    if (KEY_REFUSED.includes(status) || QUESTION_REFUSED.includes(status)) {
      return { error, refused: true, denies: hasKey && body.adviceRequired !== false };
    }
    return {
      error: error ?? new Error(`The answer from ${settings.url} is not Tollbook's advice`),
      denies: body.adviceRequired === true,
      timedOut,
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
    const isAdvice =
      /^(pay|warn|deny)$/.test(`${body.decision}`) && Array.isArray(body.reasons) && Array.isArray(body.offers);
    // A question about another agent says nothing of this one's key or budget.
    const isOwnAgent = (request.agentId ?? agentId) === agentId;
    if (error || !isAdvice) {
      const failure = failureOf(reply);
      if (isOwnAgent && KEY_REFUSED.includes(status)) keyRefused = !!failure.denies;
      return failure;
    }
    if (request.requestHash) recentEvents.noteKeyedHash(request.requestHash, body.requestHash as string | undefined);
    hasHadAdvice ||= isOwnAgent;
    hasSeenBudget ||= !!body.budget;
    keyRefused = false;
    openCircuit = undefined;
    return { advice: body as unknown as Advice };
  }

  /**
   * Asks for advice, and opens the circuit once the server has proved unresponsive, so that later payments do not wait
   * for it. A quick failure delays nobody, so it leaves the circuit closed.
   */
  async function sendWithCircuitBreaker(request: AdviceRequest, failures: number): Promise<Outcome> {
    const startedAt = Date.now();
    const timeoutMs = currentTimeoutMs();
    const outcome = await send(request, timeoutMs);
    // Another call may have learned of a budget meanwhile. Asking again is safe, since the hold is the same.
    if (!outcome.advice && outcome.timedOut && timeoutMs < currentTimeoutMs())
      return sendWithCircuitBreaker(request, failures);
    const isSlow = Date.now() - startedAt > timeoutMs / 2;
    clearTimeout(probeTimer);
    openCircuit = undefined;
    if (outcome.advice || outcome.refused || outcome.denies || !isSlow) {
      slowSince = undefined;
      return outcome;
    }
    slowSince ??= startedAt;
    // Until the first advice a budget may apply unseen, so a server that is only slow gets time to show it.
    // The margin allows for a timer that fires a moment early by the clock.
    const isUnresponsive = hasHadAdvice || Date.now() - slowSince > LONG_ADVICE_TIMEOUT_MS - 20;
    if (isUnresponsive && !closed) {
      const pause = backoffMs(failures, MAX_PROBE_DELAY_MS);
      openCircuit = { until: Date.now() + pause + timeoutMs + 1000, failure: outcome };
      // The probe has no `holdId`, so it reserves nothing from a budget.
      probeTimer = setBackgroundTimeout(
        () => sendWithCircuitBreaker({ ...request, holdId: undefined }, failures + 1),
        pause,
      );
    }
    return outcome;
  }

  function decideWithoutAdvice(failure: Failure): UnavailableAdvice | undefined {
    const { error, refused, timedOut } = failure;
    const decision = decisionAfter(failure);
    unadvisedPayments.add(decision, 1, error);
    if (decision === "pay") return undefined;
    const wait = timedOut
      ? ` within ${longAdviceTimeoutMs} ms. To wait longer, raise adviceTimeoutMs (the proxy's --advice-timeout)`
      : "";
    const reason: UnavailableAdvice["reasons"][number] = refused
      ? { code: "advice_refused", message: messageOf(error) }
      : { code: "advice_unavailable", message: `Tollbook's advice could not be had${wait}.` };
    return { decision, reasons: [reason], deniedBy: reason, offers: [], insight: null, alternatives: [] };
  }

  return {
    skip: (error) => decideWithoutAdvice({ error }),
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
    pollApproval: (id, stop) =>
      transport(`/v1/approvals/${id}?waitMs=${LONG_POLL_MS}`, undefined, LONG_POLL_MS + LONG_ADVICE_TIMEOUT_MS, stop),
    async consult(request) {
      if (openCircuit && isCircuitOpen()) return decideWithoutAdvice(openCircuit.failure);
      const outcome = await sendWithCircuitBreaker(request, 0);
      if (!outcome.advice) return decideWithoutAdvice(outcome);
      callListener(() => settings.onAdvice?.(outcome.advice), fail);
      return outcome.advice;
    },
    async choose(question) {
      const endpoints = question.endpoints.slice(0, MAX_CHOICES);
      if (endpoints.length < 2 || settings.consult === false || isCircuitOpen()) return [];
      const recent = endpoints.flatMap((endpoint) => recentEvents.forChoice(endpoint)).slice(0, MAX_CHOICES);
      const sent = JSON.stringify({ agentId, denyOn, ...question, endpoints, recent });
      const { items } = (await transport("/v1/choices", sent, currentTimeoutMs())).body;
      return Array.isArray(items) ? items.map((item) => `${objectOf(item).endpoint}`) : [];
    },
    remember: recentEvents.remember,
    close() {
      closed = true;
      clearTimeout(probeTimer);
      unadvisedPayments.flush();
    },
  };
}
