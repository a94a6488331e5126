import { Duration } from 'luxon';
import { counted } from '../../../platform/wording';
import { SYSTEM_ACTOR } from '../../core';
import { OperationRunStatus, type OperationRun } from '../../operations';
import { translationOf } from '../../reasons';
import { TrustworthinessLevel, RELIABILITY_STATEMENTS } from '../../reviews';
import type { Tenant } from '../../tenants';
import type { RunMeaning } from '../meaning/run-meaning';
import { factsOf, type Entry } from '../sections/section-facts';
import { RunGroupKey } from './detail-states';
import type { RunSupportingGroup } from './detail.type';

export function supportingGroupsOf(
  run: OperationRun,
  meaning: RunMeaning,
  tenant: Tenant | null,
  now: Date,
): RunSupportingGroup[] {
  return [
    group(RunGroupKey.GUIDANCE, 'Guidance', guidance(meaning)),
    group(RunGroupKey.LIFECYCLE, 'Lifecycle', lifecycle(run, tenant)),
    group(RunGroupKey.TIMING, 'Timing', timing(run, now)),
    group(RunGroupKey.METADATA, 'Details', metadata(run)),
  ].filter(({ facts }) => facts.length > 0);
}

function guidance({ trust, coverage, causes }: RunMeaning): Entry[] {
  const isLimited = trust !== null && trust !== TrustworthinessLevel.TRUSTWORTHY;
  const others = causes.slice(1).map((code) => translationOf(code).label);
  return [
    ['reliability', 'Reliability', isLimited && RELIABILITY_STATEMENTS[trust]],
    ['coverage', 'Coverage', coverage],
    ['other_causes', 'Other causes', others.join('; ')],
  ];
}

function lifecycle(run: OperationRun, tenant: Tenant | null): Entry[] {
  const awaitsRetry = run.status === OperationRunStatus.QUEUED && run.attemptCount > 0;
  const isRunning = run.status === OperationRunStatus.RUNNING;
  return [
    ['attempts', 'Attempts', run.attemptCount > 1 && String(run.attemptCount)],
    ['next_attempt_at', 'Next attempt', awaitsRetry && run.dueAt],
    ['heartbeat_at', 'Last sign of life', isRunning && run.heartbeatAt],
    ['reconciled_at', 'Reconciled', run.reconciledAt],
    ['reconciled_by', 'Reconciled by', run.reconciledAt && SYSTEM_ACTOR.name],
    ['dismissed_at', 'Dismissed', run.dismissedAt],
    ['tenant_archived_at', 'Tenant archived', tenant?.archivedAt],
  ];
}

function timing({ createdAt, startedAt, completedAt }: OperationRun, now: Date): Entry[] {
  return [
    ['created_at', 'Requested', createdAt],
    ['started_at', 'Started', startedAt],
    ['completed_at', 'Ended', completedAt],
    ['elapsed', 'Elapsed', startedAt && elapsed(startedAt, completedAt ?? now)],
  ];
}

function metadata({ initiatorName, input }: OperationRun): Entry[] {
  const { policyTypes } = input as { policyTypes?: string[] | null };
  return [
    ['initiator', 'Started by', initiatorName],
    ['target_scope', 'Limited to', policyTypes && counted(policyTypes.length, 'policy type')],
  ];
}

function elapsed(from: Date, to: Date): string {
  const seconds = Math.floor((to.getTime() - from.getTime()) / 1000);
  if (seconds < 1) return 'Under a second';
  return Duration.fromObject({ seconds }, { locale: 'en' }).rescale().toHuman();
}

function group(key: RunGroupKey, title: string, entries: Entry[]): RunSupportingGroup {
  return { key, title, facts: factsOf(entries) };
}
