import { counted, listed } from '../../../platform/wording';
import { Tone } from '../../core';
import { DEGRADATION_PHRASES, DegradationFamily, degradationsOf } from '../../policies';
import type { QualitySignals } from '../../policies';
import type { BackupSet } from '../backup-set.entity';
import type { BasisPart } from '../basis/backup-basis';
import type { BackupSetQualitySummary } from './set-quality.type';

/** So many of a set's items are of this type and share these signals. */
export interface SignalGroup extends QualitySignals {
  policyType: string;
  count: number;
}

export type SetFacts = Pick<BackupSet, 'itemCount' | 'unreadCoverage' | 'unreadableFileCount'>;

const CLAIM_BOUNDARY =
  'Quality describes what was captured. It does not show that a restore would be safe, or that ' +
  'the tenant could be recovered.';

export function summariseSet(
  set: SetFacts,
  groups: readonly SignalGroup[],
): BackupSetQualitySummary {
  const itemsWith = (family?: DegradationFamily): number =>
    groups
      .filter((group) => degradationsOf(group).some((found) => !family || found === family))
      .reduce((sum, group) => sum + group.count, 0);
  const failedTypeCount = set.unreadCoverage.filter(({ status }) => status === 'failed').length;
  const { itemCount, unreadableFileCount } = set;
  const incomplete = failedTypeCount + unreadableFileCount > 0;
  const itemFamilies = Object.values(DegradationFamily).filter((family) => itemsWith(family) > 0);

  const shortfalls = [
    ...(failedTypeCount > 0 ? [counted(failedTypeCount, 'unread policy type')] : []),
    ...(unreadableFileCount > 0 ? [counted(unreadableFileCount, 'unreadable file')] : []),
    ...itemFamilies.map(
      (family) => `${counted(itemsWith(family), 'item')} with ${DEGRADATION_PHRASES[family]}`,
    ),
  ];
  const hasDegradations = shortfalls.length > 0;

  return {
    totalItems: itemCount,
    degradedItemCount: itemsWith(),
    metadataOnlyCount: itemsWith(DegradationFamily.METADATA_ONLY),
    assignmentIssueCount: itemsWith(DegradationFamily.ASSIGNMENT_CAPTURE_ISSUE),
    orphanedAssignmentCount: itemsWith(DegradationFamily.ORPHANED_ASSIGNMENTS),
    integrityWarningCount: itemsWith(DegradationFamily.INTEGRITY_WARNING),
    unknownQualityCount: itemsWith(DegradationFamily.UNKNOWN_QUALITY),
    failedTypeCount,
    unreadableFileCount,
    degradationFamilies: [
      ...(incomplete ? [DegradationFamily.INCOMPLETE_CAPTURE] : []),
      ...itemFamilies,
    ],
    hasDegradations,
    summaryMessage: hasDegradations
      ? `The backup has ${listed(shortfalls)}.`
      : `No degradation was found in ${counted(itemCount, 'item')}.`,
    nextAction: nextActionFor(incomplete, hasDegradations),
    tone: hasDegradations ? Tone.WARNING : Tone.SUCCESS,
    positiveClaimBoundary: CLAIM_BOUNDARY,
  };
}

/** The quality of some sets together, each counting for the types of which it is the latest reading. */
export function summariseBasis(
  parts: readonly (BasisPart & { groups: readonly SignalGroup[] })[],
): BackupSetQualitySummary {
  const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);
  const itemCounts = parts.map(({ set, readTypes }) => {
    const readSince = set.policyTypes.filter((type) => !readTypes.includes(type));
    return set.itemCount - sum(readSince.map((type) => set.itemCountsByType[type] ?? 0));
  });
  const together = {
    itemCount: sum(itemCounts),
    unreadCoverage: parts.flatMap((part) => part.unreadCoverage),
    unreadableFileCount: sum(parts.map(({ set }) => set.unreadableFileCount)),
  };
  const current = parts.flatMap(({ groups, readTypes }) =>
    groups.filter(({ policyType }) => readTypes.includes(policyType)),
  );
  return summariseSet(together, current);
}

function nextActionFor(incomplete: boolean, hasDegradations: boolean): string {
  if (incomplete) return 'See what could not be read, mend the cause and take another backup.';
  return hasDegradations
    ? 'Inspect the degraded items, and prefer stronger versions of them.'
    : 'Run the restore checks before restoring from it.';
}
