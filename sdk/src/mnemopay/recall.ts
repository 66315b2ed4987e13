import type { Insight } from "../../../schemas/api/api-types.ts";
import { normaliseEndpoint } from "../../../schemas/endpoints/endpoint.ts";
import { addUsd, divideUsd } from "../../../schemas/money/money.ts";
import { withTimeout } from "../timers.ts";
import { type Outcome, readProse, readSentence, subjectOf } from "./sentence.ts";
import type { AnyAgent, EndpointInsight, MnemoPayMemory } from "./types.ts";

export const RECALL_LIMIT = 5;
/** How long a memory gets when it is called outright, and no request waits for it. */
export const PATIENCE_MS = 3000;

type Figures = Pick<EndpointInsight, "averageCost" | "successRate" | "interactionCount">;

function figuresOf(outcomes: Outcome[]): Figures {
  const costs = outcomes.flatMap(({ usd }) => usd ?? []);
  const verdicts = outcomes.flatMap(({ success }) => success ?? []);
  return {
    averageCost: costs.length ? Number(divideUsd(addUsd(...costs), costs.length)) : undefined,
    successRate: verdicts.length ? verdicts.filter(Boolean).length / verdicts.length : undefined,
    interactionCount: outcomes.length,
  };
}

/** Memories from Tollbook carry the figures of all payments, of which they are only a few. */
function carriedFigures(memories: MnemoPayMemory[]): Figures | undefined {
  const insight = memories[0]?.metadata?.tollbook as Insight | undefined;
  if (!insight?.interactionCount) return undefined;
  const { averageCost, successRate, interactionCount } = insight;
  return { averageCost: averageCost ?? undefined, successRate: successRate ?? undefined, interactionCount };
}

function insightFrom(endpoint: string, recalled: MnemoPayMemory[]): EndpointInsight | undefined {
  const name = normaliseEndpoint(`${endpoint}`);
  const memories: MnemoPayMemory[] = [];
  const outcomes: Outcome[] = [];
  for (const memory of recalled) {
    if (typeof memory?.content !== "string") continue;
    const outcome = readSentence(memory.content) ?? readProse(memory.content);
    // A recall gives its best matches however poor they are: another endpoint's failures must not count here.
    if (!outcome || (outcome.endpoint?.includes("/") && normaliseEndpoint(outcome.endpoint) !== name)) continue;
    memories.push(memory);
    outcomes.push(outcome);
  }
  return memories.length ? { endpoint, ...(carriedFigures(memories) ?? figuresOf(outcomes)), memories } : undefined;
}

export async function recallWithin(
  ms: number,
  agent: AnyAgent,
  endpoint: string,
  limit: number,
): Promise<EndpointInsight | undefined> {
  try {
    return insightFrom(
      endpoint,
      (await withTimeout(ms, Promise.resolve(agent.recall(subjectOf(endpoint), limit)))) ?? [],
    );
  } catch {
    return undefined;
  }
}

/** What the agent remembers of an endpoint; `undefined` if that is nothing, or if its memory fails. */
export function recallEndpointInsight(
  agent: AnyAgent,
  endpoint: string,
  limit = RECALL_LIMIT,
): Promise<EndpointInsight | undefined> {
  return recallWithin(PATIENCE_MS, agent, endpoint, limit);
}
