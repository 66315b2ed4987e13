// Says where an agent is paused: a block in force that names nothing but who pays.
import type { ReactNode } from "react";
import type { Policy } from "../../../schemas/advice/policy.ts";
import { MATCHED_FIELDS } from "../../../schemas/advice/policy-fields.ts";
import { bindsAgent, isInForce } from "../../../schemas/advice/policy-match.ts";
import { useList } from "../api/queries.ts";
import { useNow } from "../clock.ts";
import { moment } from "../format/time.ts";
import { AgentLink, Badge } from "../parts/value-displays.tsx";

const isPause = (policy: Policy): boolean =>
  policy.effect === "block" && MATCHED_FIELDS.every((field) => field === "agentId" || policy[field] === null);

const endOf = ({ until }: Policy): number => (until === null ? Number.MAX_SAFE_INTEGER : Date.parse(until));

/** Gives the pause of an agent that lasts longest, its own or the whole project's. */
export function usePauses(): (agentId: string) => Policy | undefined {
  const now = useNow();
  const { data = [] } = useList<Policy>("v1/policies", { limit: 1000 });
  const pauses = data.filter((policy) => isPause(policy) && isInForce(policy, now)).sort((a, b) => endOf(b) - endOf(a));
  return (agentId) => pauses.find((pause) => bindsAgent(pause, agentId));
}

export const AgentName = ({ id, pause }: { id: string; pause: Policy | undefined }): ReactNode => (
  <span className="beside">
    <AgentLink id={id} />
    {pause && <Badge tone="warn">Paused</Badge>}
  </span>
);

export function PauseNotice({ agentId }: { agentId: string }): ReactNode {
  const pause = usePauses()(agentId);
  if (!pause) return null;
  return (
    <p className="beside" role="status">
      <Badge tone="warn">Paused</Badge>
      {pause.agentId === agentId ? "This agent" : "Every agent"} is told not to pay until{" "}
      {pause.until === null ? "the pause is lifted" : moment(endOf(pause))}.
    </p>
  );
}
