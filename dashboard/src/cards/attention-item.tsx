// One thing that needs attention, with what can be done about it.

import { Bell, Gauge, type LucideIcon, Repeat, Tag, TriangleAlert, UserCheck, Wallet } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Alert, AlertType } from "../../../schemas/advice/alert.ts";
import { EACH_VALUE } from "../../../schemas/budgets/budget.ts";
import { shortEndpoint, type Tone } from "../format/words.ts";
import { ActionButton, AdminOnly, PolicyButton } from "../parts/actions.tsx";
import { Badge, When } from "../parts/value-displays.tsx";
import { useAddress } from "../view.ts";

interface ItemProps {
  Icon: LucideIcon;
  tone: Tone;
  headline: string;
  cause: string;
  to: string;
  children?: ReactNode;
}

export const AttentionItem = ({ Icon, tone, headline, cause, to, children }: ItemProps): ReactNode => (
  <li>
    <Link to={to}>
      <span className={`sign ${tone}`}>
        <Icon />
      </span>
      <span className="words">
        <b>
          <bdi>{headline}</bdi>
        </b>
        <bdi>{cause}</bdi>
      </span>
    </Link>
    <span className="controls">{children}</span>
  </li>
);

const SIGNS: Record<AlertType, { Icon: LucideIcon; tone: Tone }> = {
  approval_requested: { Icon: UserCheck, tone: "warn" },
  budget_near: { Icon: Gauge, tone: "warn" },
  budget_spent: { Icon: Gauge, tone: "bad" },
  endpoint_down: { Icon: TriangleAlert, tone: "bad" },
  endpoint_recovered: { Icon: Bell, tone: "good" },
  price_jump: { Icon: Tag, tone: "warn" },
  payto_changed: { Icon: Tag, tone: "bad" },
  untraced_transfer: { Icon: Wallet, tone: "bad" },
  wallet_unchecked: { Icon: Wallet, tone: "warn" },
  purchase_loop: { Icon: Repeat, tone: "warn" },
  sales_failing: { Icon: TriangleAlert, tone: "bad" },
};

export function RefundsLink({ endpoint }: { endpoint: string | null }): ReactNode {
  const { to } = useAddress();
  return (
    <Link className="button small" to={to("/payments", { endpoint, outcome: "paid_not_delivered", side: "buyer" })}>
      Get a refund
    </Link>
  );
}

function Remedies({
  alert: { id, type, endpoint, agentId, address, tag },
  page,
}: {
  alert: Alert;
  page: string;
}): ReactNode {
  // An alert about several values leads to Budgets, where the address names the budget to edit.
  const editor = new URLSearchParams(tag?.value === EACH_VALUE ? { ...tag } : { edit: "budget" });
  return (
    <>
      {(type === "endpoint_down" || type === "price_jump") && <PolicyButton kind="block" match={{ endpoint }} />}
      {type === "endpoint_down" && <PolicyButton kind="allow" match={{ endpoint }} />}
      {type === "endpoint_down" && <RefundsLink endpoint={endpoint} />}
      {type === "payto_changed" && <PolicyButton kind="block" match={{ payTo: address }} />}
      {type === "approval_requested" && (
        <AdminOnly>
          <Link className="button small" to={page}>
            Decide
          </Link>
        </AdminOnly>
      )}
      {type.startsWith("budget") && (
        <AdminOnly>
          <Link className="button small" to={`${page}&${editor}`}>
            Change the budget
          </Link>
        </AdminOnly>
      )}
      {agentId !== null && !tag && <PolicyButton kind="pause" match={{ agentId }} />}
      <ActionButton action={{ method: "PUT", path: `v1/alerts/${id}/dismissal` }}>Dismiss</ActionButton>
    </>
  );
}

export function AlertItem({ alert }: { alert: Alert }): ReactNode {
  const { type, status, dismissed, title, message, link, testnet, openedAt } = alert;
  const page = link.slice(link.indexOf("/#") + 2);
  const isLive = status === "open" && !dismissed;
  return (
    <AttentionItem
      Icon={SIGNS[type].Icon}
      tone={isLive ? SIGNS[type].tone : "faint"}
      headline={shortEndpoint(title)}
      cause={message}
      to={page}
    >
      {isLive ? (
        <Remedies alert={alert} page={page} />
      ) : (
        <Badge tone="faint">{status === "open" ? "Dismissed" : "Resolved"}</Badge>
      )}
      {testnet && <Badge tone="faint">Test</Badge>}
      <small className="muted">
        <When time={openedAt} />
      </small>
    </AttentionItem>
  );
}
