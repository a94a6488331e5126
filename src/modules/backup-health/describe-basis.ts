import { findPolicyType, labelOfType, POLICY_TYPES } from '../../intune';
import { counted, listedAtMost } from '../../platform/wording';
import { BackupSource, type BasisPart, type SignalGroup } from '../backups';

export const TYPES_NAMED = 8;

export type AssessedPart = BasisPart & { groups: readonly SignalGroup[] };

export function readTypesOf(basis: readonly BasisPart[]): string[] {
  return basis.flatMap((part) => part.readTypes).filter((key) => findPolicyType(key));
}

export function failedTypesOf({ unreadCoverage }: BasisPart): string[] {
  return unreadCoverage.filter(({ status }) => status === 'failed').map(({ type }) => type);
}

export function skippedTypeCount(basis: readonly BasisPart[]): number {
  return basis.flatMap((part) => part.unreadCoverage).filter(({ status }) => status === 'skipped')
    .length;
}

/** A set that was asked for every type stays whole when a later release adds types. */
export function uncoveredTypeCount(basis: readonly BasisPart[]): number {
  if (basis.some(({ set }) => set.isFull)) return 0;
  const unread = basis.flatMap((part) => part.unreadCoverage.map(({ type }) => type));
  const tried = new Set([...readTypesOf(basis), ...unread]);
  return POLICY_TYPES.filter(({ key }) => !tried.has(key)).length;
}

export function nameTypes(keys: readonly string[]): string {
  return listedAtMost(keys.map(labelOfType), TYPES_NAMED);
}

/** Says which types the backups cover, unless that is all of them. */
export function describeCoverage(basis: readonly BasisPart[]): string | null {
  const read = readTypesOf(basis);
  if (basis.length === 0 || read.length === POLICY_TYPES.length) return null;
  const share = `only ${read.length} of ${POLICY_TYPES.length} policy types`;
  if (uncoveredTypeCount(basis) === 0) {
    const skipped = skippedTypeCount(basis);
    const why =
      skipped > 0 ? `; ${counted(skipped, 'was', 'were')} unlicensed or left out on purpose` : '';
    return `It covers ${share}${why}.`;
  }
  const isImport = basis.every(({ set }) => set.source === BackupSource.IMPORT);
  return `${isImport ? 'The import' : 'It'} covers ${share}: ${nameTypes(read)}.`;
}
