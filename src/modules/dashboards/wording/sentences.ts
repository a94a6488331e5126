import { counted, listed } from '../../../platform/wording';
import { FindingChangeKind, type Finding } from '../../findings';
import { ScheduleFrequency, type BackupSchedule } from '../../schedules';

export function summaryOfFinding(finding: Pick<Finding, 'changeKind' | 'changeCount'>): string {
  switch (finding.changeKind) {
    case FindingChangeKind.MISSING:
      return 'In the baseline, but missing from the tenant';
    case FindingChangeKind.UNEXPECTED:
      return 'In the tenant, but not in the baseline';
    case FindingChangeKind.DIFFERENT:
      return `${counted(finding.changeCount, 'setting differs', 'settings differ')} from the baseline`;
  }
}

export function cadenceOf(
  timing: Pick<BackupSchedule, 'frequency' | 'daysOfWeek' | 'timeOfDay' | 'timezone'>,
): string {
  const days = timing.daysOfWeek.map((day) => day.charAt(0) + day.slice(1).toLowerCase());
  const when = timing.frequency === ScheduleFrequency.DAILY ? 'day' : listed(days);
  return `Every ${when} at ${timing.timeOfDay} (${timing.timezone})`;
}
