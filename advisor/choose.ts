// Answers "which of these should I try first?". It holds no money, and each attempt still gets advice of its own.
import { assessOffer, checkPolicies, decideAdvice, limitsOn, orderSellers, type Seller } from "../rules/index.ts";
import type { ChoicesQuestion } from "../schemas/advice/choice.ts";
import type { Choice } from "../schemas/api/api-types.ts";
import { labelOf } from "../schemas/basics/text.ts";
import { SECOND } from "../schemas/basics/time-units.ts";
import { withScheme } from "../schemas/endpoints/endpoint.ts";
import { observationOf } from "../schemas/endpoints/endpoint-record.ts";
import type { AdviseDependencies, Asker, WithoutAsker } from "./advise.ts";
import { foldRecent } from "./recent-payments.ts";

/** Assessing is most of a choice's cost, and an order can bear a little age, since each attempt gets fresh advice. */
const ACCEPTED_AGE_MS = 2 * SECOND;

export type Choose = (asker: Asker, question: WithoutAsker<ChoicesQuestion>) => Promise<Choice[]>;

export function createChoose({ memory, policies, assets, ledger }: AdviseDependencies): Choose {
  return async ({ project, agentId, tags, recentEvents }, { method, endpoints, operation, denyOn }) => {
    await policies.current();
    await memory.whenWhole(project, endpoints.map(memory.of(project).resolve));
    const check = await ledger.preview(project, agentId, tags);
    const now = Date.now();
    const recent = foldRecent(recentEvents, assets);
    const call = { agentId, method, operation: labelOf(operation) };

    function sellerAt(named: string): Seller {
      const endpoint = memory.of(project).resolve(named);
      const unstored = recent.flatMap((entry) => (entry.endpoint === endpoint ? observationOf(entry, 0, now) : []));
      const assessment = memory.of(project).assess(endpoint, now, unstored, ACCEPTED_AGE_MS);
      const offer = assessment.lastOffer(call);
      const policyCheck = checkPolicies(policies.of(project), withScheme(endpoint), agentId, now);
      const { limits, isAllowed, budgeted } = limitsOn(policyCheck, check);
      // Spelled out, because a spread followed by new keys is several times slower.
      const { decision } = decideAdvice(assessment, {
        agentId,
        method,
        operation: call.operation,
        offers: offer ? [offer] : [],
        denyOn: denyOn ?? undefined,
        mayProbe: true,
        limits,
        isAllowed,
        budgeted,
      });
      const { insight, belief } = assessOffer(assessment, call, offer);
      const { score } = insight.reliability;
      return { endpoint: named, decision, usd: offer?.usd, score, belief, outage: assessment.outage };
    }

    return orderSellers([...new Set(endpoints)].map(sellerAt), now, Math.random);
  };
}
