import type { Insight, LifecycleEvent } from "../../../schemas/api/api-types.ts";
import { normaliseEndpoint } from "../../../schemas/endpoints/endpoint.ts";
import { parseUsd } from "../../../schemas/money/money.ts";
import { setBounded } from "../bounded-map.ts";
import { CORE, coreOf } from "../core.ts";
import { withTimeout } from "../timers.ts";
import type { Tollbook } from "../tollbook.ts";
import { ulid } from "../ulid.ts";
import { RECALL_LIMIT } from "./recall.ts";
import { endpointIn, NETWORK, readProse, readSentence, sentenceOf, tagsOf, UNPAID } from "./sentence.ts";
import type { MnemoPayAgent, MnemoPayMemory } from "./types.ts";

// As many events as a question may bring along, for as long as they may take to reach the books.
const MAX_RECENT = 64;
const RECENT_MS = 60_000;
const STORE_MS = 2000;
const CATCH_UP_MS = 1500;
const POLL_MS = 50;

/** What this agent has remembered of one endpoint. */
interface Own {
  events: LifecycleEvent[];
  /** How many interactions the last recall found, and how many were remembered since. */
  recalled: number;
  unrecalled: number;
}

/** Tollbook keeps an endpoint's figures and not its sentences, so these are in proportion and at the mean cost. */
function memoriesOf(insight: Insight, limit: number): MnemoPayMemory[] {
  const count = Math.min(insight.interactionCount, limit);
  const successes = Math.round(count * (insight.successRate ?? 0));
  const usd = parseUsd(insight.averageCost);
  return Array.from({ length: count }, (_, index) => ({
    content: sentenceOf(insight.endpoint, index < successes, usd),
    relevance: 1,
    tags: tagsOf(index < successes, usd),
    metadata: { tollbook: insight },
  }));
}

/**
 * A `MnemoPayAgent` that remembers payment outcomes in Tollbook, where the whole project can recall them. They feed
 * insights and advice, and never spend or budgets.
 *
 * @example
 * const smartFetch = withMnemoPay(payFetch, { agent: createMnemoPayAgent(tollbook) });
 */
export function createMnemoPayAgent(tollbook: Tollbook): MnemoPayAgent {
  const core = coreOf(tollbook);
  const owns = new Map<string, Own>();
  /** Memories that are not a payment's outcome, for which Tollbook has no place. */
  const notes = new Map<string, MnemoPayMemory>();
  const closed = { settled: 0, refunded: 0 };
  let lagging = false;

  /** Waits for the collector, unless it has yet to take an earlier memory that was waited for in vain. */
  async function stored(): Promise<void> {
    if (lagging && tollbook.stats().queued > 1) return;
    const { sent } = tollbook.stats();
    await withTimeout(STORE_MS, tollbook.flush());
    lagging = tollbook.stats().sent === sent;
  }

  async function insightOf(endpoint: string): Promise<Insight> {
    const own = owns.get(endpoint);
    const recent = own?.events.filter(({ timestamp }) => timestamp > Date.now() - RECENT_MS);
    if (!own || !recent?.length) return tollbook.insight(endpoint);
    const { unrecalled, recalled } = own;
    // Advice lays these events over the books, and counts each once.
    let { insight } = await tollbook.advise({ endpoint, recent });
    // A burst does not fit into one question, so the books have to catch up with it.
    const deadline = unrecalled > MAX_RECENT ? Date.now() + CATCH_UP_MS : 0;
    while (insight.interactionCount < recalled + unrecalled && Date.now() < deadline) {
      await withTimeout(POLL_MS);
      insight = await tollbook.insight(endpoint);
    }
    own.unrecalled = Math.max(own.unrecalled - unrecalled, 0);
    own.recalled = insight.interactionCount;
    return insight;
  }

  const agent: MnemoPayAgent = {
    async remember(content, { tags = [] } = {}) {
      const { endpoint: url, success, usd } = readSentence(content) ?? readProse(content) ?? {};
      if (!url || success === undefined) return setBounded(notes, content, { content, tags });
      const endpoint = normaliseEndpoint(url);
      const metadata = {
        memory: true,
        endpoint,
        agentId: core.settings.agentId,
        network: tags.find((tag) => tag.startsWith(NETWORK))?.slice(NETWORK.length),
        usd,
        settled: tags.includes(UNPAID) ? false : usd ? true : undefined,
      };
      const subject = { source: "client" as const, traceId: ulid(), metadata };
      const event = core.record(subject, success ? "PAYMENT_COMPLETE" : "PAYMENT_ERROR");
      const own = owns.get(endpoint) ?? { events: [], unrecalled: 0, recalled: 0 };
      own.events = [...own.events, event].slice(-MAX_RECENT);
      own.unrecalled++;
      setBounded(owns, endpoint, own);
      core.advisor.remember(endpoint, event);
      await stored();
    },
    async recall(query = "", limit = RECALL_LIMIT) {
      const url = endpointIn(query);
      const outcomes = url ? memoriesOf(await insightOf(normaliseEndpoint(url)), limit) : [];
      const words = (url ?? query).toLowerCase().split(/\s+/);
      const noted = [...notes.values()].filter(({ content }) =>
        words.some((word) => content.toLowerCase().includes(word)),
      );
      return [...outcomes, ...noted.reverse()].slice(0, limit);
    },
    // Tollbook holds no money, so a transaction moves only the reputation that `balance` gives.
    charge: async () => ulid(),
    settle: async () => void closed.settled++,
    refund: async () => void closed.refunded++,
    balance: () => ({ wallet: 0, reputation: (closed.settled + 1) / (closed.settled + closed.refunded + 2) }),
  };
  return Object.assign(agent, { [CORE]: core });
}
