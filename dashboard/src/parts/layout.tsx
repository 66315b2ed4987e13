import { type ReactNode, useEffect } from "react";
import { Link } from "react-router";
import type { Tone } from "../format/words.ts";
import { BackLink, useRememberedList } from "./back-link.tsx";

interface HeadProps {
  title: string;
  about?: ReactNode;
  back?: { to: string; label: string };
  children?: ReactNode;
}

export function PageHead({ title, about, back, children }: HeadProps): ReactNode {
  useEffect(() => {
    document.title = `${title} · Tollbook`;
  }, [title]);
  useRememberedList(!back);
  return (
    <header className="page-head">
      <div>
        {back && <BackLink {...back} />}
        <h1>
          <bdi>{title}</bdi>
        </h1>
        {about && <p>{about}</p>}
      </div>
      {children && <div className="controls">{children}</div>}
    </header>
  );
}

interface CardProps {
  title: string;
  about?: string;
  action?: ReactNode;
  children?: ReactNode;
}

export const Card = ({ title, about, action, children }: CardProps): ReactNode => (
  <section className="card" aria-label={title}>
    <header>
      <div>
        <h2>{title}</h2>
        {about && <p>{about}</p>}
      </div>
      {action}
    </header>
    {children}
  </section>
);

interface StatProps {
  label: string;
  tone?: Tone | "accent";
  note?: ReactNode;
  /** Against the period before. */
  change?: string;
  to?: string;
  children: ReactNode;
}

export function Stat({ label, tone, note, change, to, children }: StatProps): ReactNode {
  const content = (
    <>
      <span className="label">
        {tone && <i className={`dot ${tone}`} />}
        {label}
      </span>
      <strong>{children}</strong>
      <small>{note}</small>
      {change && <small>{change}</small>}
    </>
  );
  return to ? (
    <Link className="card stat" to={to}>
      {content}
    </Link>
  ) : (
    <div className="card stat">{content}</div>
  );
}

/** Named values. Those that are not known are left out. */
export const Facts = ({ facts }: { facts: Record<string, ReactNode> }): ReactNode => (
  <dl className="facts">
    {Object.entries(facts).map(
      ([name, value]) =>
        (value ?? false) !== false && (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ),
    )}
  </dl>
);
