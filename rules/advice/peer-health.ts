// What others' records say about a call that has never been delivered here: its family of paths, its host, its
// recipient, and imported histories. Denying on these costs good calls, so it takes much more evidence.

import { originOf } from "../../schemas/endpoints/endpoint.ts";
import { type Attempt, trailingFailures } from "../endpoints/attempts.ts";
import type { PeerGroup, Surroundings } from "../endpoints/reliability.ts";
import { degraded, failing, type Health, type HealthContext, healthOf, isOldNews } from "./endpoint-health.ts";

/** How many members of a group must have kept the money, one after another, before a further one is denied. */
const LOSSES_TO_DENY: Record<PeerGroup["kind"], number> = { family: 6, host: 10, recipient: 6 };
/** How many must have failed before it is a warning. */
const FAILURES_TO_WARN: Record<PeerGroup["kind"], number> = { family: 2, host: 2, recipient: 3 };

const ADVICE = "use an alternative";

function subjectOf({ kind, name }: PeerGroup): string {
  if (kind === "family") return `payments to paths like ${name}`;
  return kind === "host" ? "payments to other paths on this host" : "payments to this recipient on other hosts";
}

/** The group's denial, if any. The endpoint's own failures count with the group's, so a failed probe lengthens the pause. */
function groupDenial(group: PeerGroup, own: Attempt[], context: HealthContext): Health | undefined {
  const { kind, members } = group;
  if (members.length < LOSSES_TO_DENY[kind]) return undefined;
  // A family's paths share a handler and break together. A host is denied only if it has never delivered.
  if (kind === "host" && members.some(({ digest }) => digest.hasDelivered)) return undefined;
  const attempts = [...members.map(({ digest }) => digest.last), ...own].sort((a, b) => a.at - b.at);
  const spell = trailingFailures(attempts);
  if (spell.filter(({ lost }) => lost).length < LOSSES_TO_DENY[kind]) return undefined;
  const health = failing(
    { attempts, subject: subjectOf(group), advice: ADVICE },
    spell,
    context.thresholds.pauseShare,
    context,
  );
  return isOldNews(health, spell, context.now) ? undefined : health;
}

function groupWarning(group: PeerGroup, { expected, thresholds }: HealthContext): Health | undefined {
  const { kind, members } = group;
  const failures = members.filter(({ digest }) => !digest.last.delivered).length;

  if (failures < FAILURES_TO_WARN[kind] || expected >= thresholds.hostDegradedBelow) return undefined;
  return degraded(
    `${failures} of the latest ${members.length} ${subjectOf(group)} were not delivered. Try one payment before more, or ${ADVICE}.`,
  );
}

/**
 * One recipient may serve many unrelated sellers. So it is held against a new one only if it has never delivered, and
 * each host counts once, since a host that is down says nothing of the others.
 */
function judgedPartOf(group: PeerGroup): PeerGroup[] {
  if (group.kind !== "recipient") return [group];
  if (group.members.some(({ digest }) => digest.hasDelivered)) return [];
  const latestByHost = new Map(group.members.map((member) => [originOf(member.endpoint), member]));
  return [{ ...group, members: [...latestByHost.values()] }];
}

/** The verdicts that the surroundings give, narrowest first. `own` are the call's own attempts, which all failed. */
export function peerHealth({ groups, shared }: Surroundings, own: Attempt[], context: HealthContext): Health[] {
  const verdicts: (Health | undefined)[] = [];
  if (shared.own.length > 0) {
    const attempts = [...shared.own, ...own].sort((a, b) => a.at - b.at);
    verdicts.push(
      healthOf({ attempts, subject: "payments here, counting imported history,", advice: ADVICE }, context),
    );
  }
  const narrowestFirst = groups.flatMap(judgedPartOf).reverse();
  for (const group of narrowestFirst) verdicts.push(groupDenial(group, own, context));
  for (const group of narrowestFirst) verdicts.push(groupWarning(group, context));
  return verdicts.filter((verdict) => verdict !== undefined);
}
