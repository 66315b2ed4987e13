import { withoutSecrets } from "../../../schemas/endpoints/endpoint.ts";
import { parseUsd } from "../../../schemas/money/money.ts";
import { assertOption } from "../assert-option.ts";
import { absoluteUrl } from "../buyer/call.ts";
import { CORE, type Core } from "../core.ts";
import { UNTRACED } from "../delivery/transport.ts";
import { headerGetter } from "../headers.ts";
import { readProof } from "../protocols/index.ts";
import { paymentRequiredOf } from "../tallypay/required.ts";
import { MAX_DELAY_MS, withTimeout } from "../timers.ts";
import { costOf, type Seen } from "./cost.ts";
import { RECALL_LIMIT, recallWithin } from "./recall.ts";
import { keep, log } from "./remember.ts";
import { NETWORK, subjectOf, UNPAID } from "./sentence.ts";
import type { AnyAgent, EndpointInsight, MnemoPayMiddlewareConfig } from "./types.ts";

const FEWEST_TO_WARN = 3;

function describe({ endpoint, interactionCount, successRate, averageCost }: EndpointInsight, least: number): string[] {
  const rate = successRate === undefined ? "" : `${Math.round(successRate * 100)}%`;
  const cost = averageCost === undefined ? "" : `, avg cost: $${parseUsd(averageCost)}`;
  const lines = [`recalled ${interactionCount} memories for ${endpoint}${rate && `, success rate: ${rate}`}${cost}`];
  if (interactionCount >= FEWEST_TO_WARN && successRate !== undefined && successRate < least) {
    lines.push(`WARNING: ${endpoint} has low reliability (${rate}). Consider alternatives.`);
  }
  return lines;
}

/** The same fetch, noting the last challenge and proof that pass through it. */
function watched(fetchFn: typeof fetch, seen: Seen): typeof fetch {
  return async (...call) => {
    const [input, init] = call;
    seen.proof = readProof(headerGetter(init?.headers ?? (input as Request).headers)) ?? seen.proof;
    const response = await fetchFn(...call);
    if (response?.status === 402) seen.required ??= await paymentRequiredOf(response);
    return response;
  };
}

/**
 * Recalls an endpoint before each request, and remembers how the request went. The caller gets what `fetchFn` gave,
 * whatever the memory does.
 *
 * @example
 * const smartFetch = withMnemoPay(wrapFetchWithPayment(fetch, client), { agent });
 */
export function withMnemoPay(fetchFn: typeof fetch, config: MnemoPayMiddlewareConfig): typeof fetch {
  assertOption(typeof fetchFn === "function" && config?.agent, "withMnemoPay takes (fetch, { agent })");
  const { agent, recallLimit = RECALL_LIMIT, reliabilityThreshold = 0.3, debug = false, extractCost, pay } = config;
  const waitMs = Math.min(config.memoryTimeoutMs ?? 500, MAX_DELAY_MS);
  const book = (agent as { [CORE]?: Core })[CORE];

  async function record(endpoint: string, seen: Seen, response?: Response): Promise<void> {
    const { usd, network, unpaid } = costOf(seen, response, extractCost);
    const cost = usd === undefined ? undefined : Number(usd);
    const tags = [...(unpaid ? [UNPAID] : []), ...(network ? [NETWORK + network] : [])];
    const transaction = (): unknown => cost && !(unpaid && response?.ok) && agent.charge(cost, subjectOf(endpoint));
    await keep(agent, { success: !!response?.ok, endpoint, cost }, { debug, tags, transaction });
  }

  return async (...call) => {
    const endpoint = withoutSecrets(absoluteUrl((call[0] as Request).url ?? `${call[0]}`));
    const insight = await recallWithin(waitMs, agent, endpoint, recallLimit);
    if (insight) for (const line of describe(insight, reliabilityThreshold)) log(debug, line);

    const seen: Seen = {};
    const send = pay ? pay(watched(fetchFn, seen)) : watched(fetchFn, seen);
    // Tollbook hears of a traced payment first-hand, and would count a memory of it as a second one.
    let skip = !!book && UNTRACED in (pay ? send : fetchFn);
    let response: Response | undefined;
    try {
      response = await send(...call);
      skip ||= !!book?.reports.has(response);
      return response;
    } catch (error) {
      // The endpoint was never tried.
      skip ||= (error as Error | undefined)?.name === "PaymentDeniedError";
      throw error;
    } finally {
      if (!skip) await withTimeout(waitMs, record(endpoint, seen, response)).catch(() => {});
    }
  };
}

/** `withMnemoPay` with every default. */
export function withMnemoPayAgent(fetchFn: typeof fetch, agent: AnyAgent): typeof fetch {
  return withMnemoPay(fetchFn, { agent });
}
