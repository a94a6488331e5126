import { DateTime } from 'luxon';
import { DAY, shift } from '../../platform/clock';
import { BackupSource, type BackupSet } from '../backups';
import type { RetentionRules } from './retention-rules';

/** An import is dated by its content, so it could otherwise go the moment that it arrived. */
export const IMPORT_GRACE_DAYS = 30;

type SetColumns = 'id' | 'source' | 'policyTypes' | 'createdAt' | 'completedAt';

export interface SetFacts extends Pick<BackupSet, SetColumns | 'archivedAt' | 'pinnedAt'> {
  /** Nothing that it set out to read is missing. */
  isComplete: boolean;
  /** It is the latest reading of a type that it did not get whole. */
  leavesGap: boolean;
  /** It speaks for the tenant, or a restore, a baseline or some other record refers to it. */
  isInUse: boolean;
}

export interface RetentionPlan<Facts> {
  /** The latest reading of some type is incomplete, so older data may be all that there is. */
  isPaused: boolean;
  /** Oldest first. */
  removable: Facts[];
}

type SetRules = Pick<RetentionRules, 'keepLast' | 'keepDaily' | 'keepWeekly' | 'keepMonthly'>;

/** Picks which of one tenant's sets go. Archived sets and safety copies neither go nor count. */
export function planRetention<Facts extends SetFacts>(
  sets: readonly Facts[],
  rules: SetRules,
  now: Date,
): RetentionPlan<Facts> {
  const candidates = sets
    .filter((set) => !set.archivedAt && set.source !== BackupSource.SAFETY_COPY)
    .sort(newestFirst);
  if (candidates.some((set) => set.leavesGap)) return { isPaused: true, removable: [] };

  const kept = new Set([
    candidates[0],
    ...candidates.slice(0, rules.keepLast),
    ...bestOfEach('day', rules.keepDaily, candidates),
    ...bestOfEach('week', rules.keepWeekly, candidates),
    ...bestOfEach('month', rules.keepMonthly, candidates),
    ...newestOfEachType(candidates),
    ...newestOfEachType(candidates.filter((set) => set.isComplete)),
    ...candidates.filter((set) => set.pinnedAt !== null || set.isInUse || isNewImport(set, now)),
  ]);
  return { isPaused: false, removable: candidates.filter((set) => !kept.has(set)).reverse() };
}

function newestFirst(a: SetFacts, b: SetFacts): number {
  return b.completedAt.getTime() - a.completedAt.getTime() || (a.id < b.id ? 1 : -1);
}

/** Only periods that have a set count, so nothing ages out while no backups are made. */
function bestOfEach(
  period: 'day' | 'week' | 'month',
  count: number,
  newestFirstSets: readonly SetFacts[],
): SetFacts[] {
  const bestByPeriod = new Map<number, SetFacts>();
  for (const set of newestFirstSets) {
    const start = DateTime.fromJSDate(set.completedAt, { zone: 'utc' }).startOf(period).toMillis();
    const best = bestByPeriod.get(start);
    if (!best || isBetter(set, best)) bestByPeriod.set(start, set);
  }
  return [...bestByPeriod.values()].slice(0, count);
}

/** More types read come first: a complete backup of one type must not stand for a whole month. */
function isBetter(set: SetFacts, than: SetFacts): boolean {
  const moreTypes = set.policyTypes.length - than.policyTypes.length;
  return moreTypes === 0 ? set.isComplete && !than.isComplete : moreTypes > 0;
}

/** Frequent backups of a few types must not push out the only backup of the others. */
function newestOfEachType(newestFirstSets: readonly SetFacts[]): SetFacts[] {
  const entries = newestFirstSets.flatMap((set) =>
    set.policyTypes.map((type) => [type, set] as const),
  );
  return [...new Map(entries.reverse()).values()];
}

function isNewImport(set: SetFacts, now: Date): boolean {
  return set.source === BackupSource.IMPORT && set.createdAt > shift(now, -IMPORT_GRACE_DAYS * DAY);
}
