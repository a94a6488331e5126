import { Gauge, Histogram, Registry } from 'prom-client';
import type { Services } from '../modules/core';
import { DAY, shift } from '../platform/clock';
import type { FinishedRequest } from './http/request-log';

type Sample = Record<string, string | number> & { value: number };

/**
 * Prometheus metrics. Queue, run and throttling figures come from the database, so any one server
 * reports for all workers. No label ever holds a name or an id.
 */
export class Metrics {
  private readonly registry = new Registry();
  readonly contentType = this.registry.contentType;

  private readonly requests = new Histogram({
    name: 'tenantatlas_http_request_duration_seconds',
    help: 'HTTP requests that this process answered.',
    labelNames: ['route', 'status'],
    registers: [this.registry],
  });

  constructor(private readonly services: Services) {
    const due = 'locked_at IS NULL AND attempts < max_attempts AND run_at <= now()';
    this.gauge(
      'queue_depth',
      'Jobs that are due and waiting for a worker.',
      `SELECT count(*)::int AS value FROM graphile_worker.jobs WHERE ${due}`,
    );
    this.gauge(
      'queue_oldest_seconds',
      'How long the oldest of those has waited.',
      `SELECT coalesce(extract(epoch FROM now() - min(run_at)), 0)::float AS value
       FROM graphile_worker.jobs WHERE ${due}`,
    );
    this.gauge(
      'runs_last_day',
      'Runs asked for in the last 24 hours, by type and outcome.',
      `SELECT type, outcome, count(*)::int AS value FROM operation_runs
       WHERE created_at > $1 GROUP BY type, outcome`,
      ['type', 'outcome'],
    );
    this.gauge(
      'graph_throttled_calls_last_day',
      'Calls that Microsoft Graph answered with 429 in the last 24 hours.',
      'SELECT coalesce(sum(calls), 0)::int AS value FROM graph_throttling WHERE hour > $1',
    );
  }

  observe({ route, status, durationMs }: FinishedRequest): void {
    this.requests.observe({ route, status }, durationMs / 1000);
  }

  render(): Promise<string> {
    return this.registry.metrics();
  }

  /** `$1`, if the statement uses it, is the time a day ago. */
  private gauge(name: string, help: string, sql: string, labelNames: string[] = []): void {
    const { db, clock } = this.services;
    new Gauge({
      name: `tenantatlas_${name}`,
      help,
      labelNames,
      registers: [this.registry],
      async collect() {
        const parameters = sql.includes('$1') ? [shift(clock.now(), -DAY)] : [];
        const samples = await db.query<Sample[]>(sql, parameters);
        this.reset();
        for (const { value, ...labels } of samples) this.set(labels, value);
      },
    });
  }
}
