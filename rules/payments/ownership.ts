// Whose payment an event belongs to. The events of a key that is bound to one agent never join another agent's.

import { labelOf } from "../../schemas/basics/text.ts";
import { agentPaymentId } from "../../schemas/payments/payment-id.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { distinctInOrder, firstOf, isFromBuyer } from "./events.ts";

export const agentOf = ({ metadata }: StoredEvent): string | null => labelOf(metadata.agentId);

/** The agent whose bound key sent the event; `null` for every other kind of key. */
export const boundAgentOf = (event: StoredEvent): string | null =>
  event.claimedAt === undefined ? null : agentOf(event);

const speaksForProject = (event: StoredEvent): boolean => event.claimedAt === undefined && event.trusted !== false;

/** Of two bound keys, the one that the collector heard first wins. Timestamps cannot decide, as senders choose them. */
function firstClaimant(events: StoredEvent[]): string | null {
  let first: { agent: string; at: number } | undefined;
  for (const event of events) {
    const agent = boundAgentOf(event);
    const at = event.claimedAt;
    if (agent === null || at === undefined) continue;
    if (!first || at < first.at || (at === first.at && agent < first.agent)) first = { agent, at };
  }
  return first?.agent ?? null;
}

/** The agent that keeps the reported id; `null` where a buyer that names no agent does. */
function ownerOf(events: StoredEvent[]): string | null {
  const projectEvents = distinctInOrder(events.filter(speaksForProject));
  return firstOf(projectEvents, agentOf) ?? (projectEvents.some(isFromBuyer) ? null : firstClaimant(events));
}

/** The events under one reported id, by the payment that each belongs to. Nearly always that is one payment. */
export function splitByOwner(id: string, events: StoredEvent[]): [id: string, events: StoredEvent[]][] {
  if (events.every((event) => event.claimedAt === undefined)) return [[id, events]];
  const owner = ownerOf(events);
  const ownersLongId = owner === null ? null : agentPaymentId(id, owner);
  const payments = new Map<string, StoredEvent[]>();
  for (const event of events) {
    const agent = boundAgentOf(event);
    const namedId = agent === null ? (event.paymentId ?? id) : agentPaymentId(id, agent);
    const paymentId = namedId === ownersLongId ? id : namedId;
    const group = payments.get(paymentId);
    if (group) group.push(event);
    else payments.set(paymentId, [event]);
  }
  return [...payments];
}

/** Every id under which some of these events may have been booked before the rest arrived. */
export function possibleIds(id: string, events: StoredEvent[]): string[] {
  const boundAgents = new Set(events.flatMap((event) => boundAgentOf(event) ?? []));
  const [onlyAgent] = boundAgents;
  const isRival = (event: StoredEvent): boolean =>
    speaksForProject(event) && (agentOf(event) !== null || isFromBuyer(event)) && agentOf(event) !== onlyAgent;
  const isContested = boundAgents.size > 1 || (boundAgents.size === 1 && events.some(isRival));
  return isContested ? [id, ...[...boundAgents].map((agent) => agentPaymentId(id, agent))] : [id];
}

/** Whether a challenge may lend its terms, time and labels to a payment with these events, or be shown with it. */
export function challengeFilterFor(events: StoredEvent[]): (challenge: StoredEvent) => boolean {
  const boundAgent = firstOf(events, boundAgentOf);
  const agent = boundAgent ?? firstOf(events, agentOf);
  return (challenge) => {
    if (challenge.claimedAt === undefined && boundAgent === null) return true;
    const named = agentOf(challenge);
    return named === null ? !isFromBuyer(challenge) : named === agent;
  };
}
