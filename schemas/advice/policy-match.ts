// What a policy matches. It is apart from the schemas, so that the dashboard can use it without them.

import type { Policy } from "./policy.ts";
import { MATCHED_FIELDS } from "./policy-fields.ts";

export const isInForce = ({ until }: Policy, now: number): boolean => until === null || Date.parse(until) > now;

export const bindsAgent = ({ agentId }: Policy, asker: string | null | undefined): boolean =>
  agentId === null || agentId === "*" || agentId === asker;

/** What a policy matches, as in "host a.example.com, agentId researcher". */
export const describeMatch = (policy: Policy): string =>
  MATCHED_FIELDS.flatMap((field) =>
    policy[field] === null ? [] : `${field === "agentId" ? "agent" : field} ${policy[field]}`,
  ).join(", ");
