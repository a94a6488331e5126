import type { ReactNode } from 'react';
import type { BadgeFragment, LinkFragment, Tone } from '../api/generated';
import { Link } from './link';

/** The one mapping in this client. The stylesheet gives each tone its colours. */
export function toneClass(tone: Tone): string {
  return `tone-${tone.toLowerCase()}`;
}

export function Badge({ label, tone }: BadgeFragment) {
  return <span className={`badge ${toneClass(tone)}`}>{label}</span>;
}

export function Card(props: { title: string; aside?: ReactNode; children: ReactNode }) {
  return (
    <section className="card" aria-label={props.title}>
      <header>
        <h2>{props.title}</h2>
        {props.aside}
      </header>
      {props.children}
    </section>
  );
}

export function Notice(props: { tone: Tone; title: string; children?: ReactNode }) {
  return (
    <section className={`notice ${toneClass(props.tone)}`} aria-label={props.title}>
      <h2>{props.title}</h2>
      {props.children}
    </section>
  );
}

interface MetricProps extends BadgeFragment {
  value: number;
  description?: string;
  destination: LinkFragment;
}

export function Metric({ label, value, tone, description, destination }: MetricProps) {
  return (
    <Link to={destination} title={description} className={`metric ${toneClass(tone)}`}>
      <strong>{value}</strong> {label}
    </Link>
  );
}

/** Says that a list is cut, if it is. */
export function Shown({ count, of }: { count: number; of: number }) {
  return (
    count < of && (
      <small>
        Showing {count} of {of}
      </small>
    )
  );
}

/** A main line, with a quieter one below it. */
export function Lines({ children, detail }: { children: ReactNode; detail: ReactNode }) {
  return (
    <div className="lines">
      <div>{children}</div>
      <small>{detail}</small>
    </div>
  );
}

/** Facts without a value are left out. */
export function Facts({ of }: { of: [label: string, value: ReactNode][] }) {
  return (
    <dl>
      {of.map(([label, value], index) =>
        value === null || value === undefined ? null : (
          <div key={index}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ),
      )}
    </dl>
  );
}

const DATE_TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function Time({ at }: { at: string | null }) {
  return at ? <time dateTime={at}>{DATE_TIME.format(new Date(at))}</time> : '—';
}

export function Json({ value }: { value: unknown }) {
  return <pre>{JSON.stringify(value, null, 2)}</pre>;
}

export function Verdict({ explanation, ...badge }: BadgeFragment & { explanation?: string }) {
  return (
    <Lines detail={explanation}>
      <Badge {...badge} />
    </Lines>
  );
}
