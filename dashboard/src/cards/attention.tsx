// What needs attention: budgets that are running out, then losses and doubts by their size.
import { ChevronRight, CircleHelp, Gauge, type LucideIcon, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Budget } from "../../../schemas/api-types.ts";
import { compareUsd, multiplyUsd } from "../../../schemas/money.ts";
import type { Summary } from "../../../schemas/summary.ts";
import { type Answer, useList } from "../api/queries.ts";
import { count, dollars, plural } from "../format/numbers.ts";
import { shortEndpoint, type Tone } from "../format/words.ts";
import { Card } from "../parts/layout.tsx";
import { Empty, Loaded } from "../parts/states.tsx";
import { Quoted } from "../parts/values.tsx";
import { useView, type View } from "../view.ts";

const MOST = 5;

interface Matter {
  Icon: LucideIcon;
  tone: Tone;
  headline: string;
  subject: string;
  to: string;
  usd: string;
}

function tightBudgets(budgets: Budget[], { testnet, to }: View): Matter[] {
  return budgets.flatMap((budget) => {
    const { agentId, perDayUsd } = budget;
    const left = (testnet ? budget.test : budget).remainingUsd;
    if (left === null || perDayUsd === null || compareUsd(multiplyUsd(left, 5), perDayUsd) >= 0) return [];
    const whole = agentId === "*";
    return {
      Icon: Gauge,
      tone: left === "0" ? "bad" : "warn",
      headline: `${dollars(left)} left of today's ${dollars(perDayUsd)}`,
      subject: whole ? "The project's budget" : agentId,
      to: whole ? to("/agents") : to("/agent", { id: agentId }),
      usd: left,
    };
  });
}

function losses({ groups = [] }: Summary, { money, to }: View): Matter[] {
  const matters = groups.flatMap((group): Matter[] => {
    const { wastedUsd, inDoubtUsd, outcomes } = group[money];
    const subject = shortEndpoint(group.key ?? "No endpoint");
    const at = (outcome: string): string => to("/payments", { endpoint: group.key, outcome });
    const lost = outcomes.paid_not_delivered;
    const share = `${count(lost)} of ${plural(lost + outcomes.delivered, "payment")}`;
    return [
      {
        Icon: TriangleAlert,
        tone: "bad",
        headline: `${dollars(wastedUsd)} wasted on ${share}`,
        subject,
        to: at("paid_not_delivered"),
        usd: wastedUsd,
      },
      {
        Icon: CircleHelp,
        tone: "warn",
        headline: `${dollars(inDoubtUsd)} in doubt on ${plural(outcomes.in_doubt, "payment")}`,
        subject,
        to: at("in_doubt"),
        usd: inDoubtUsd,
      },
    ];
  });
  return matters.filter(({ usd }) => usd !== "0").sort((a, b) => compareUsd(b.usd, a.usd));
}

export function Attention({ byEndpoint }: { byEndpoint: Answer<Summary> }): ReactNode {
  const view = useView();
  const budgets = useList<Budget>("v1/budgets", { limit: 1000 }).data ?? [];
  return (
    <Card title="Needs attention">
      <Loaded query={byEndpoint}>
        {(summary) => {
          const matters = [...tightBudgets(budgets, view).slice(0, 2), ...losses(summary, view)].slice(0, MOST);
          if (matters.length === 0) return <Empty>No priced payment was wasted or is in doubt in this range.</Empty>;
          return (
            <ul className="matters">
              {matters.map(({ Icon, tone, headline, subject, to }) => (
                <li key={to + subject}>
                  <Link to={to}>
                    <span className={`sign ${tone}`}>
                      <Icon />
                    </span>
                    <span className="words">
                      <b>{headline}</b>
                      <Quoted text={subject} />
                    </span>
                    <ChevronRight />
                  </Link>
                </li>
              ))}
            </ul>
          );
        }}
      </Loaded>
    </Card>
  );
}
