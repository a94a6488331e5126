import { MINUTE, shift } from '../../platform/clock';
import { defineEnum } from '../core';
import { OperationRunOutcome, OperationRunStatus, type OperationRun } from '../operations';
import type { BackupSchedule } from './backup-schedule.entity';

export enum ScheduleConcern {
  OVERDUE = 'OVERDUE',
  LAST_RUN_UNSUCCESSFUL = 'LAST_RUN_UNSUCCESSFUL',
  NEVER_SUCCESSFUL = 'NEVER_SUCCESSFUL',
}

defineEnum(ScheduleConcern, 'ScheduleConcern', 'Why an enabled schedule needs following up.', {
  OVERDUE: 'Its slot is past the grace period, and no worker has taken it up.',
  LAST_RUN_UNSUCCESSFUL: 'Its last run ended in anything but full success, or is being retried.',
  NEVER_SUCCESSFUL: 'Its first slot is past the grace period, and no run has succeeded in full.',
});

export interface ScheduleFacts {
  schedule: Pick<BackupSchedule, 'isEnabled' | 'nextRunAt' | 'firstDueAt' | 'lastSucceededAt'>;
  activeRun: Pick<OperationRun, 'status' | 'attemptCount' | 'createdAt'> | null;
  lastOutcome: OperationRunOutcome | null;
  graceMinutes: number;
  now: Date;
}

export function assessSchedule(facts: ScheduleFacts): ScheduleConcern[] {
  const { schedule, activeRun, lastOutcome } = facts;
  if (!schedule.isEnabled) return [];
  const cutoff = shift(facts.now, -facts.graceMinutes * MINUTE);
  const isPastGrace = (slot: Date | null): boolean => slot !== null && slot < cutoff;
  const waitingSince = activeRun?.attemptCount === 0 ? activeRun.createdAt : null;
  const endedShort = lastOutcome !== null && lastOutcome !== OperationRunOutcome.SUCCEEDED;
  const applies: Record<ScheduleConcern, boolean> = {
    OVERDUE: isPastGrace(schedule.nextRunAt) || isPastGrace(waitingSince),
    LAST_RUN_UNSUCCESSFUL: endedShort || isBeingRetried(activeRun),
    NEVER_SUCCESSFUL: schedule.lastSucceededAt === null && isPastGrace(schedule.firstDueAt),
  };
  return Object.values(ScheduleConcern).filter((concern) => applies[concern]);
}

function isBeingRetried(run: ScheduleFacts['activeRun']): boolean {
  if (!run) return false;
  const attemptsUnderWay = run.status === OperationRunStatus.RUNNING ? 1 : 0;
  return run.attemptCount > attemptsUnderWay;
}
