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
export const ACTIVE = `operationRun.status <> 'COMPLETED'`;
export const FAILED = `operationRun.outcome = 'FAILED'`;
const WARNED = `operationRun.outcome IN ('BLOCKED', 'PARTIALLY_SUCCEEDED', 'SKIPPED')`;
export const STALE = `(${ACTIVE} AND CASE operationRun.status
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
export const NOT_ARCHIVED = `NOT EXISTS (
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
