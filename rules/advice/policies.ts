// What the owner's policies say about one question.

import type { Policy } from "../../schemas/advice/policy.ts";
import { bindsAgent, describeMatch, isInForce } from "../../schemas/advice/policy-match.ts";
import type { AdviceReason } from "../../schemas/api/api-types.ts";
import { originOf } from "../../schemas/endpoints/endpoint.ts";
import type { Terms } from "../../schemas/payments/payment-entry.ts";
import { comparableAddress } from "../../schemas/wallets/wallet.ts";

type Destination = Pick<Terms, "network" | "payTo">;

export interface PolicyCheck {
  /** Why an offer is blocked. With no offer, only policies that name no recipient and no network can match. */
  blocks(offer?: Terms): AdviceReason[];
  allows(offer?: Destination): boolean;
}

export const NOT_ALLOWED: AdviceReason = {
  code: "not_allowed",
  message: "This budget pays only what an allow policy matches, and none does. Only an admin can add one.",
};

const DEFAULT_PORTS: Record<string, string> = { "http:": "80", "https:": "443" };

function matchesHost(pattern: string, endpoint: string): boolean {
  const [, scheme = "", name = "", port] = /^([^/]*)\/\/(.*?)\.?(?::(\d+))?$/.exec(originOf(endpoint)) ?? [];
  const host = /:\d+$/.test(pattern) ? `${name}:${port ?? DEFAULT_PORTS[scheme]}` : name;
  return pattern.startsWith("*.") ? host.endsWith(pattern.slice(1)) : host === pattern;
}

/** A block must hold for every spelling that reaches the same handler. */
const looseSpellingOf = (endpoint: string): string => endpoint.replace(/^https?:\/\/([^/]*?)\.?(?=[:/]|$)/, "//$1");

function matchesEndpoint({ effect, endpoint: wanted }: Policy, endpoint: string): boolean {
  return (
    wanted === null ||
    wanted === endpoint ||
    (effect === "block" && looseSpellingOf(wanted) === looseSpellingOf(endpoint))
  );
}

function matchesOffer({ payTo, network }: Policy, offer?: Destination): boolean {
  return (
    (network === null || network === offer?.network) &&
    (payTo === null || payTo === comparableAddress(offer?.payTo ?? ""))
  );
}

function reasonOf(policy: Policy): AdviceReason {
  const until = policy.until === null ? "" : ` until ${policy.until}`;
  const note = policy.note ? ` Its note: ${policy.note}` : "";
  return { code: "blocked", message: `Policy ${policy.id} blocks ${describeMatch(policy)}${until}.${note}` };
}

export function checkPolicies(
  policies: readonly Policy[],
  endpoint: string,
  agentId: string | undefined,
  now: number,
): PolicyCheck {
  const matching = policies.filter(
    (policy) =>
      bindsAgent(policy, agentId) &&
      matchesEndpoint(policy, endpoint) &&
      (policy.host === null || matchesHost(policy.host, endpoint)) &&
      isInForce(policy, now),
  );
  const find = (effect: Policy["effect"], offer?: Destination): Policy | undefined =>
    matching.find((policy) => policy.effect === effect && matchesOffer(policy, offer));
  return {
    allows: (offer) => find("allow", offer) !== undefined,
    blocks(offer) {
      const block = find("block", offer);
      return block ? [reasonOf(block)] : [];
    },
  };
}
