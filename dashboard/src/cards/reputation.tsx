import type { ReactNode } from "react";
import type { Reputation, ReputationPart } from "../../../schemas/payments/agent.ts";
import type { Tone } from "../format/words.ts";
import { Card } from "../parts/layout.tsx";
import { Empty } from "../parts/states.tsx";
import { Badge, Interval, Unknown } from "../parts/value-displays.tsx";

const LEVELS: Record<Reputation["level"], { label: string; tone: Tone }> = {
  excellent: { label: "Excellent", tone: "good" },
  good: { label: "Good", tone: "good" },
  fair: { label: "Fair", tone: "warn" },
  poor: { label: "Poor", tone: "bad" },
  unknown: { label: "Unknown", tone: "faint" },
};

const QUESTIONS: Record<ReputationPart, string> = {
  payer: "Does it pay what it signs?",
  value: "Does its money buy anything?",
  care: "Does it stop when it should?",
};

interface Props {
  reputation: Reputation;
}

export const Level = ({ reputation: { level } }: Props): ReactNode => (
  <Badge tone={LEVELS[level].tone}>{LEVELS[level].label}</Badge>
);

export const Score = ({ reputation }: Props): ReactNode =>
  reputation.level === "unknown" ? <Unknown /> : <Interval {...reputation} tone={LEVELS[reputation.level].tone} />;

export function ReputationCard({ reputation }: Props): ReactNode {
  return (
    <Card title="Reputation" about={reputation.message} action={<Level reputation={reputation} />}>
      {reputation.level === "unknown" ? (
        <Empty>There is no payment to judge.</Empty>
      ) : (
        <ul className="parts">
          {(Object.keys(QUESTIONS) as ReputationPart[]).map((name) => {
            const part = reputation.parts[name];
            return (
              <li key={name}>
                <span className="words">
                  <b>{QUESTIONS[name]}</b>
                  <span>{part.message}</span>
                </span>
                {part.weight > 0 ? <Interval {...part} /> : <Unknown />}
              </li>
            );
          })}
        </ul>
      )}
    </Card>
  );
}
