// Two agents may report the same payment id. The agent that owns the id keeps it, and each other agent's events make a
// payment of their own, under the id with that agent's name appended.
const AGENT_SUFFIX = "~agent=";

export const agentPaymentId = (id: string, agentId: string): string => id + AGENT_SUFFIX + encodeURIComponent(agentId);

/** The id as it was reported, under which the events of all those payments are stored. */
export function reportedId(id: string): string {
  const suffixAt = id.indexOf(AGENT_SUFFIX);
  return suffixAt > 0 ? id.slice(0, suffixAt) : id;
}
