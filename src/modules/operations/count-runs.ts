import type { SelectQueryBuilder } from 'typeorm';
import type { RunEnd } from './describe-run-end';
import { OperationRun, UNSETTLED } from './operation-run.entity';
import { ACTIVE, FAILED, NOT_ARCHIVED, STALE } from './run-attention';
import { permissionsMissingIn, type Failure } from './run-facts.type';

export interface RunCounts {
  active: number;
  /** Of the tab `FAILED`, those that need attention. */
  failed: number;
  /** The same of the tab `BLOCKED`. */
  followUp: number;
}

export interface RunAttention extends RunCounts {
  /** The latest of the runs that `failed` counts. */
  latestFailed: RunEnd | null;
  /** The latest of those that `followUp` counts, an ended one before a stalled one. */
  latestFollowUp: RunEnd | null;
}

export const NO_RUNS: RunAttention = {
  active: 0,
  failed: 0,
  followUp: 0,
  latestFailed: null,
  latestFollowUp: null,
};

interface CountedGroup extends Omit<RunEnd, 'missingPermissions' | 'storedFailures'> {
  owner: string;
  bucket: keyof RunCounts | 'stalled';
  count: number;
  failures: Failure[] | null;
}

/**
 * Counts the runs that `whereRunView` has prepared, by the column `owner`. Active and ended runs
 * are counted apart, so that each count comes from a small index.
 */
export async function countRuns(
  runs: SelectQueryBuilder<OperationRun>,
  owner: string,
): Promise<Map<string, RunAttention>> {
  const groupsAmong = (among: string, bucket: string): string =>
    runs
      .clone()
      .select(owner, 'owner')
      .addSelect(bucket, 'bucket')
      .addSelect('CAST(count(*) AS int)', 'count')
      .addSelect(
        '(array_agg(operationRun.id ORDER BY operationRun.createdAt DESC, operationRun.id DESC))[1]',
        'latest_id',
      )
      .andWhere(among)
      .groupBy('1, 2')
      .getQuery();
  const ofActive = groupsAmong(
    ACTIVE,
    `CASE WHEN ${STALE} AND ${NOT_ARCHIVED} THEN 'stalled' ELSE 'active' END`,
  );
  const ofEnded = groupsAmong(
    `${UNSETTLED} AND ${NOT_ARCHIVED}`,
    `CASE WHEN ${FAILED} THEN 'failed' ELSE 'followUp' END`,
  );
  const groups = await runs.dataSource
    .createQueryBuilder()
    .select(['owner', 'bucket', 'count', 'type', 'outcome', 'reason_code AS "reasonCode"'])
    .addSelect(
      `CASE WHEN reason_code = 'provider_permission_missing' OR type = 'CONNECTION_VERIFICATION'
        THEN stored_failures END`,
      'failures',
    )
    .from(`(${ofActive} UNION ALL ${ofEnded})`, 'counted')
    .innerJoin(OperationRun, 'latest', 'latest.id = counted.latest_id')
    .setParameters(runs.getParameters())
    .getRawMany<CountedGroup>();

  const byOwner = new Map<string, RunAttention>();
  for (const group of groups) {
    byOwner.set(group.owner, withGroup(byOwner.get(group.owner) ?? NO_RUNS, group));
  }
  return byOwner;
}

function withGroup(sum: RunAttention, group: CountedGroup): RunAttention {
  const { bucket, count, type, outcome, reasonCode, failures } = group;
  const storedFailures = failures ?? [];
  const missingPermissions = permissionsMissingIn(storedFailures);
  const latest = { type, outcome, reasonCode, missingPermissions, storedFailures };
  const [active, followUp] = [sum.active + count, sum.followUp + count];
  switch (bucket) {
    case 'active':
      return { ...sum, active };
    case 'stalled':
      return { ...sum, active, followUp, latestFollowUp: sum.latestFollowUp ?? latest };
    case 'followUp':
      return { ...sum, followUp, latestFollowUp: latest };
    case 'failed':
      return { ...sum, failed: count, latestFailed: latest };
  }
}
