// How a condition that comes and goes becomes one incident, and when the receivers are told.
import type { AlertType, Incident } from "../../schemas/advice/alert.ts";
import { canonicalJson } from "../../schemas/basics/json.ts";
import { HOUR, MINUTE } from "../../schemas/basics/time-units.ts";

/** Something that is wrong now. */
export interface Condition
  extends Pick<Incident, "type" | "key" | "title" | "message" | "action" | "usd" | "testnet" | "expiresAt" | "tag"> {
  endpoint?: string;
  agentId?: string;
  address?: string;
  /** Its page within the dashboard. */
  page: string;
}

export const conditionKey = (type: AlertType, ...subject: (string | number | boolean)[]): string =>
  JSON.stringify([type, ...subject]);

/** A condition that returns within this time is the same incident. */
const FLAPPING_MS = HOUR;
/** The receivers, who were told that it was over, are told again once it has been back for this long. */
const BACK_FOR_MS = 15 * MINUTE;

export interface IncidentChange {
  incident: Incident;
  /** What the receivers are to be told. */
  notice?: "opened" | "ended";
}

interface Context {
  now: number;
  /** The id for a new incident. */
  id: string;
  dashboardUrl: string;
}

/** `latest` is the key's latest incident, and `condition` is absent if nothing is wrong. Returns what changes, if anything. */
export function nextIncident(
  latest: Incident | undefined,
  condition: Condition | undefined,
  { now, id, dashboardUrl }: Context,
): IncidentChange | undefined {
  const time = new Date(now).toISOString();
  if (!condition || condition.expiresAt <= now) {
    if (latest?.status !== "open") return undefined;
    // A condition that has expired has not been put right, so there is no recovery to tell of.
    const isToldOpen = !condition && latest.reopenedAt === null && latest.expiresAt > now;
    return { incident: { ...latest, status: "resolved", resolvedAt: time }, notice: isToldOpen ? "ended" : undefined };
  }
  const { page, endpoint = null, agentId = null, address = null, ...facts } = condition;
  const current = {
    ...facts,
    endpoint,
    agentId,
    address,
    link: `${dashboardUrl}/#${page}`,
    status: "open",
    resolvedAt: null,
  } as const;
  if (!latest || (latest.resolvedAt !== null && now - Date.parse(latest.resolvedAt) > FLAPPING_MS)) {
    return { incident: { ...current, id, openedAt: time, reopenedAt: null, notices: 1 }, notice: "opened" };
  }
  const incident: Incident = { ...latest, ...current, reopenedAt: latest.status === "open" ? latest.reopenedAt : now };
  if (incident.reopenedAt !== null && now - incident.reopenedAt >= BACK_FOR_MS) {
    return { incident: { ...incident, reopenedAt: null, notices: incident.notices + 1 }, notice: "opened" };
  }
  return canonicalJson(incident) === canonicalJson(latest) ? undefined : { incident };
}
