import type { SelectQueryBuilder } from 'typeorm';
import { MINUTE, shift } from '../../platform/clock';
import { defineEnum } from '../core';
import { UNSETTLED, type OperationRun } from './operation-run.entity';
import { OperationRunStatus } from './run-states';

const STALE_WHEN_QUEUED_FOR = 15 * MINUTE;
const STALE_WHEN_SILENT_FOR = 2 * MINUTE;

export enum OperationRunTab {
  ACTIVE = 'ACTIVE',
  FAILED = 'FAILED',
  BLOCKED = 'BLOCKED',
  SUCCEEDED = 'SUCCEEDED',
  PARTIAL = 'PARTIAL',
  ALL = 'ALL',
}

defineEnum(OperationRunTab, 'OperationRunTab', 'A standard view of runs. Views may overlap.', {
  ACTIVE: 'Queued or running.',
  FAILED: 'Ended with nothing usable.',
  BLOCKED: 'Ended with a warning (blocked, partly succeeded or skipped), or stale.',
  SUCCEEDED: 'Did everything.',
  PARTIAL: 'Did some of the work.',
  ALL: 'Every run.',
});

export function isStale(run: OperationRun, now: Date): boolean {
  if (run.status === OperationRunStatus.COMPLETED) return false;
  return run.status === OperationRunStatus.QUEUED
    ? (run.dueAt ?? run.createdAt) <= shift(now, -STALE_WHEN_QUEUED_FOR)
    : (run.heartbeatAt ?? run.createdAt) <= shift(now, -STALE_WHEN_SILENT_FOR);
}

// Conditions spell out their constants, so that the planner can use the partial indexes.
const ACTIVE = `operationRun.status <> 'COMPLETED'`;
const FAILED = `operationRun.outcome = 'FAILED'`;
const WARNED = `operationRun.outcome IN ('BLOCKED', 'PARTIALLY_SUCCEEDED', 'SKIPPED')`;
const STALE = `(${ACTIVE} AND CASE operationRun.status
  WHEN 'QUEUED' THEN coalesce(operationRun.dueAt, operationRun.createdAt) <= :staleQueuedAt
  ELSE coalesce(operationRun.heartbeatAt, operationRun.createdAt) <= :staleSilentAt END)`;

const TABS: Record<OperationRunTab, string> = {
  ACTIVE,
  FAILED,
  BLOCKED: `(${WARNED} OR ${STALE})`,
  SUCCEEDED: `operationRun.outcome = 'SUCCEEDED'`,
  PARTIAL: `operationRun.outcome = 'PARTIALLY_SUCCEEDED'`,
  ALL: 'TRUE',
};

// No run can follow in an archived tenant, so its last failure would otherwise ask for ever.
const NOT_ARCHIVED = `NOT EXISTS (
  SELECT FROM tenants archived
  WHERE archived.id = operationRun.tenantId AND archived.archived_at IS NOT NULL)`;

const NEEDS_ATTENTION = `((${STALE} OR (${UNSETTLED})) AND ${NOT_ARCHIVED})`;

export interface RunView {
  tab?: OperationRunTab | null;
  needsAttention?: boolean | null;
}

/** Narrows `operationRuns.visible`. */
export function whereRunView(
  query: SelectQueryBuilder<OperationRun>,
  { tab, needsAttention }: RunView,
  now: Date,
): SelectQueryBuilder<OperationRun> {
  if (tab) query.andWhere(TABS[tab]);
  if (typeof needsAttention === 'boolean') {
    query.andWhere(needsAttention ? NEEDS_ATTENTION : `NOT ${NEEDS_ATTENTION}`);
  }
  return query.setParameters({
    staleQueuedAt: shift(now, -STALE_WHEN_QUEUED_FOR),
    staleSilentAt: shift(now, -STALE_WHEN_SILENT_FOR),
  });
}

export interface RunCounts {
  active: number;
  /** Of the tab `FAILED`, those that need attention. */
  failed: number;
  /** The same of the tab `BLOCKED`. */
  followUp: number;
}

/**
 * Counts the runs that `whereRunView` has prepared, by the column `owner`. Active and ended runs
 * are counted apart, so that each count comes from a small index.
 */
export async function countRuns(
  runs: SelectQueryBuilder<OperationRun>,
  owner: string,
): Promise<Map<string, RunCounts>> {
  const countAmong = (among: string, conditions: Record<keyof RunCounts, string>): string => {
    const query = runs.clone().select(owner, 'owner').andWhere(among).groupBy(owner);
    for (const [name, condition] of Object.entries(conditions)) {
      query.addSelect(`count(*) FILTER (WHERE ${condition})`, name);
    }
    return query.getQuery();
  };
  const ofActive = countAmong(ACTIVE, {
    active: 'TRUE',
    failed: 'FALSE',
    followUp: `${STALE} AND ${NOT_ARCHIVED}`,
  });
  const ofEnded = countAmong(`${UNSETTLED} AND ${NOT_ARCHIVED}`, {
    active: 'FALSE',
    failed: FAILED,
    followUp: WARNED,
  });
  const total = runs.dataSource
    .createQueryBuilder()
    .select('owner')
    .from(`(${ofActive} UNION ALL ${ofEnded})`, 'counted')
    .setParameters(runs.getParameters())
    .groupBy('owner');
  for (const name of ['active', 'failed', 'followUp']) {
    total.addSelect(`CAST(sum("${name}") AS int)`, name);
  }
  const rows = await total.getRawMany<RunCounts & { owner: string }>();
  return new Map(rows.map(({ owner: id, ...counts }) => [id, counts]));
}
