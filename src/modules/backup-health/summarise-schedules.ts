import { counted } from '../../platform/wording';
import { BackupSchedule, backupSchedules, ScheduleConcern } from '../schedules';
import type { BackupScheduleFollowUpEvaluation } from './backup-health.type';

export interface EnabledSchedule extends Pick<BackupSchedule, 'id' | 'nextRunAt' | 'policyTypes'> {
  isUnderWay: boolean;
  concerns: readonly ScheduleConcern[];
}

export function summariseSchedules(
  schedules: readonly EnabledSchedule[],
): BackupScheduleFollowUpEvaluation {
  const countWith = (concern: ScheduleConcern): number =>
    schedules.filter(({ concerns }) => concerns.includes(concern)).length;
  const overdueScheduleCount = countWith(ScheduleConcern.OVERDUE);
  const failedRecentRunCount = countWith(ScheduleConcern.LAST_RUN_UNSUCCESSFUL);
  const neverSuccessfulCount = countWith(ScheduleConcern.NEVER_SUCCESSFUL);
  const [first, ...others] = schedules.filter(({ concerns }) => concerns.length > 0);

  const sentences = [
    sentence(overdueScheduleCount, 'is overdue', 'are overdue'),
    sentence(failedRecentRunCount, 'fell short in its last run', 'fell short in their last run'),
    sentence(neverSuccessfulCount, 'has never succeeded', 'have never succeeded'),
  ];
  return {
    hasEnabledSchedules: schedules.length > 0,
    enabledScheduleCount: schedules.length,
    overdueScheduleCount,
    failedRecentRunCount,
    neverSuccessfulCount,
    needsFollowUp: first !== undefined,
    primaryScheduleId: first && others.length === 0 ? backupSchedules.globalId(first.id) : null,
    summaryMessage: first ? sentences.filter(Boolean).join(' ') : null,
  };
}

function sentence(count: number, ofOne: string, ofMany: string): string {
  return count > 0 ? `${counted(count, `schedule ${ofOne}`, `schedules ${ofMany}`)}.` : '';
}
