import type { TypeCoverage } from '../../policies';
import { BackupSet, BackupSource } from '../backup-set.entity';

export type BasisSet = Pick<
  BackupSet,
  'id' | 'source' | 'isFull' | 'completedAt' | 'policyTypes' | 'unreadCoverage'
>;

/** A set, with the types of which it is the latest reading. */
export interface BasisPart<Source = BackupSet> {
  set: Source;
  readTypes: string[];
  unreadCoverage: TypeCoverage[];
}

/**
 * Which sets speak for a tenant, latest first. Each type is known by the latest set that tried to
 * read it. A tenant that is fed by imports alone is known by its latest import.
 *
 * `sets` holds no archived set and no safety copy.
 */
export function basisOf<Source extends BasisSet>(sets: readonly Source[]): BasisPart<Source>[] {
  const latestFirst = sets.toSorted(
    (a, b) => b.completedAt.getTime() - a.completedAt.getTime() || (a.id < b.id ? 1 : -1),
  );
  const hasLiveBackup = sets.some((set) => set.source === BackupSource.LIVE);
  const known = new Set<string>();
  const parts: BasisPart<Source>[] = [];
  for (const set of hasLiveBackup ? latestFirst : latestFirst.slice(0, 1)) {
    const readTypes = set.policyTypes.filter((type) => !known.has(type));
    const unreadCoverage = set.unreadCoverage.filter(({ type }) => !known.has(type));
    const types = [...readTypes, ...unreadCoverage.map(({ type }) => type)];
    // A full set stays even if every type has been read since, as the proof that there was one.
    if (types.length > 0 || set.isFull || parts.length === 0) {
      parts.push({ set, readTypes, unreadCoverage });
    }
    if (set.isFull) break;
    for (const type of types) known.add(type);
  }
  return parts;
}
