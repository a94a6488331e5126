import { ageInWords, counted, listed, timeInWords } from '../../platform/wording';
import {
  BackupSetQualitySummary,
  backupSets,
  summariseBasis,
  type BasisPart,
  type PolicyLoss,
} from '../backups';
import { Tone } from '../core';
import { operationRuns } from '../operations';
import { permissionsBehind } from '../policies';
import { BackupScheduleFollowUpEvaluation, type BackupProblem } from './backup-health.type';
import {
  describeCoverage,
  failedTypesOf,
  nameTypes,
  readTypesOf,
  TYPES_NAMED,
  uncoveredTypeCount,
  type AssessedPart,
} from './describe-basis';
import type { EnabledSchedule } from './summarise-schedules';

export const NO_BACKUP: BackupProblem = {
  reason: 'no_backup_basis',
  headline: 'No usable backup',
  message: 'This tenant has no completed backup to restore from.',
  tone: Tone.DANGER,
  count: 1,
  recordId: null,
};

/** `stale` are the parts of the basis that are too old, latest first. */
export function staleProblem(
  basis: readonly BasisPart[],
  stale: readonly BasisPart[],
  staleTypes: readonly string[],
  now: Date,
): BackupProblem | null {
  const [latest] = basis;
  const oldest = stale.at(-1);
  if (!latest || !oldest) return null;
  const { id, completedAt } = oldest.set;
  const age = `${ageInWords(completedAt, now)} old, from ${timeInWords(completedAt)}`;
  const later = readTypesOf(basis.slice(0, basis.indexOf(oldest)));
  const ofSome =
    staleTypes.length <= TYPES_NAMED
      ? `The backup of ${nameTypes(staleTypes)} is ${age}.`
      : `The backup of some types is ${age}. Later ones read only ${nameTypes(later)}.`;
  return {
    reason: 'latest_backup_stale',
    headline: 'Latest backup is stale',
    message: oldest === latest ? `It is ${age}.` : ofSome,
    tone: Tone.WARNING,
    count: 1,
    recordId: backupSets.globalId(id),
  };
}

export function degradedProblem(
  basis: readonly AssessedPart[],
  quality: BackupSetQualitySummary,
): BackupProblem {
  const atFault = basis.find((part) => summariseBasis([part]).hasDegradations);
  const failed = basis.flatMap(failedTypesOf);
  const missing = basis
    .flatMap((part) => part.unreadCoverage)
    .flatMap(({ type, reasonCode }) => permissionsBehind(type, reasonCode) ?? []);
  const sentences = [
    quality.summaryMessage,
    failed.length > 0 && `It could not read ${nameTypes(failed)}.`,
    missing.length > 0 && `The app registration lacks ${listed([...new Set(missing)].sort())}.`,
  ];
  return {
    reason: 'latest_backup_degraded',
    headline: 'Latest backup is degraded',
    message: sentences.filter(Boolean).join(' '),
    tone: Tone.WARNING,
    count: quality.degradedItemCount + quality.failedTypeCount + quality.unreadableFileCount,
    recordId: atFault ? backupSets.globalId(atFault.set.id) : null,
  };
}

export function lossProblem(losses: readonly PolicyLoss[]): BackupProblem | null {
  const [latest] = losses;
  const earliest = losses.at(-1);
  if (!latest || !earliest) return null;
  const count = losses.reduce((sum, loss) => sum + loss.count, 0);
  const headline = `${counted(count, 'policy is', 'policies are')} gone`;
  return {
    reason: 'policies_lost',
    headline,
    message: `${headline} since the backup of ${timeInWords(earliest.lastSeenAt)}.`,
    tone: Tone.DANGER,
    count,
    recordId: operationRuns.globalId(latest.operationRunId),
  };
}

export function narrowProblem(basis: readonly BasisPart[]): BackupProblem {
  return {
    reason: 'no_full_backup',
    headline: 'Only some policy types are backed up',
    message: ['No backup has been asked for every type.', describeCoverage(basis) ?? []]
      .flat()
      .join(' '),
    tone: Tone.WARNING,
    count: uncoveredTypeCount(basis),
    recordId: null,
  };
}

export function scheduleProblem(
  { summaryMessage }: BackupScheduleFollowUpEvaluation,
  schedules: readonly EnabledSchedule[],
): BackupProblem | null {
  if (summaryMessage === null) return null;
  return {
    reason: 'schedule_follow_up',
    headline: 'Backup schedules need follow-up',
    message: summaryMessage,
    tone: Tone.WARNING,
    count: schedules.filter(({ concerns }) => concerns.length > 0).length,
    recordId: null,
  };
}
