// Small pieces that each show one value.
import { Check, Copy } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "react-router";
import type { Outcome } from "../../../schemas/api/api-types.ts";
import { useNow } from "../clock.ts";
import { explorerUrl } from "../format/chains.ts";
import { dollars, exactDollars, percent, UNKNOWN } from "../format/numbers.ts";
import { ago, moment } from "../format/time.ts";
import { OUTCOME_WORDS, shortEndpoint, shortId, type Tone } from "../format/words.ts";
import { useAddress } from "../view.ts";

export const Unknown = (): ReactNode => <span className="muted">{UNKNOWN}</span>;

export function Usd({ usd, tone }: { usd: string | null; tone?: Tone }): ReactNode {
  if (usd === null) return <Unknown />;
  return (
    <span className={usd === "0" ? "muted" : tone && `ink ${tone}`} title={exactDollars(usd)}>
      {dollars(usd)}
    </span>
  );
}

export const Badge = ({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode => (
  <span className={`badge ${tone}`}>{children}</span>
);

export const OutcomeBadge = ({ outcome }: { outcome: Outcome }): ReactNode => (
  <Badge tone={OUTCOME_WORDS[outcome].tone}>{OUTCOME_WORDS[outcome].label}</Badge>
);

export function When({ time }: { time: string | null }): ReactNode {
  const now = useNow();
  if (time === null) return <Unknown />;
  return (
    <time dateTime={time} title={moment(Date.parse(time))}>
      {ago(Date.parse(time), now)}
    </time>
  );
}

/** Someone else's words. They are cut to their room, and cannot reorder the text around them. */
export const Quoted = ({ text, shown = text }: { text: string | null; shown?: string | null }): ReactNode =>
  text === null ? (
    <Unknown />
  ) : (
    <bdi className="cut" title={text}>
      {shown}
    </bdi>
  );

export function EndpointLink({ endpoint, testnet }: { endpoint: string | null; testnet?: boolean }): ReactNode {
  const { toEndpoint } = useAddress();
  if (endpoint === null) return <Unknown />;
  return (
    <Link to={toEndpoint(endpoint, testnet)}>
      <Quoted text={endpoint} shown={shortEndpoint(endpoint)} />
    </Link>
  );
}

export function AgentLink({ id, testnet }: { id: string | null; testnet?: boolean }): ReactNode {
  const { toAgent } = useAddress();
  if (id === null) return <Unknown />;
  return (
    <Link to={toAgent(id, testnet)}>
      <Quoted text={id} shown={shortId(id)} />
    </Link>
  );
}

export function CopyButton({ text, label }: { text: string; label: string }): ReactNode {
  const [copied, setCopied] = useState(false);
  // A page that is not served securely has no clipboard.
  if (!navigator.clipboard) return null;
  const copy = (): void => void navigator.clipboard.writeText(text).then(() => setCopied(true), console.error);
  return (
    <button
      type="button"
      className="icon-button small"
      aria-label={`Copy ${label}`}
      onClick={copy}
      onBlur={() => setCopied(false)}
    >
      {copied ? <Check /> : <Copy />}
    </button>
  );
}

export const Code = ({ text, label }: { text: string; label: string }): ReactNode => (
  <span className="code">
    <code>
      <bdi>{text}</bdi>
    </code>
    <CopyButton text={text} label={label} />
  </span>
);

export const toneOfScore = (score: number): Tone => (score >= 0.85 ? "good" : score >= 0.35 ? "warn" : "bad");

interface IntervalProps {
  score: number;
  low: number;
  high: number;
  tone?: Tone;
}

/** An estimate from 0 to 1, with the range that it may really lie in. */
export const Interval = ({ score, low, high, tone = toneOfScore(score) }: IntervalProps): ReactNode => (
  <span className={`interval ${tone}`}>
    <b>{percent(score)}</b>
    <span className="track" aria-hidden>
      <span className="range" style={{ left: `${low * 100}%`, right: `${(1 - high) * 100}%` }} />
      <span className="point" style={{ left: `${score * 100}%` }} />
    </span>
    <small>
      {Math.floor(low * 100)}–{Math.ceil(high * 100)}%
    </small>
  </span>
);

export const Meter = ({ share, tone }: { share: number; tone: Tone | "accent" }): ReactNode => (
  <span className="meter" aria-hidden>
    <span className={tone} style={{ width: `${Math.min(share || 0, 1) * 100}%` }} />
  </span>
);

export function TransactionLink({ network, transaction }: { network: string | null; transaction: string }): ReactNode {
  const href = explorerUrl(network, transaction);
  const text = <Quoted text={transaction} shown={shortId(transaction)} />;
  return href ? (
    <a href={href} target="_blank" rel="noreferrer">
      {text}
    </a>
  ) : (
    text
  );
}
