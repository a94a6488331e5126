import { diffSnapshots, isUnknowable, referenceKey, type PolicySnapshot } from '../../../intune';
import type { Context } from '../../core';
import { Finding, FindingChangeKind, hasNewValue, type Sighting } from '../../findings';
import { readSnapshots } from '../../policies';

interface Standard {
  tenantId: string;
  scopeKey: string;
  /** The profile's rules and snapshot are those of the last compare. */
  isUnchanged: boolean;
}

/**
 * Drift can read differently while nobody has touched the policy: Microsoft adds a property, or an
 * id gains a name. This marks the sightings whose policy is still as its finding last saw it.
 */
export async function withSameness(
  context: Context,
  { isUnchanged, ...where }: Standard,
  sightings: readonly Sighting[],
): Promise<Sighting[]> {
  const known = await context.db
    .createQueryBuilder(Finding, 'finding')
    .addSelect('finding.marks')
    .where({ ...where, isStillPresent: true })
    .getMany();
  const byKey = new Map(known.map((finding) => [finding.subjectKey, finding]));

  const weighed: Sighting[] = [];
  for (const sighting of sightings) {
    const { changeKind, baselineVersionId, currentVersionId, marks } = sighting;
    const finding = byKey.get(sighting.subjectKey);
    const isInQuestion =
      finding?.changeKind === changeKind &&
      finding.baselineVersionId === baselineVersionId &&
      (isUnchanged || changeKind === FindingChangeKind.UNEXPECTED) &&
      hasNewValue(marks, finding.marks ?? []);
    const earlierId = isInQuestion ? finding.currentVersionId : null;
    const versions =
      earlierId && currentVersionId
        ? await readSnapshots(context, [earlierId, currentVersionId])
        : [];
    weighed.push(
      earlierId && isUntouched(versions) ? { ...sighting, sameAsVersionId: earlierId } : sighting,
    );
  }
  return weighed;
}

function isUntouched([earlier, later]: readonly PolicySnapshot[]): boolean {
  if (!earlier || !later) return false;
  const { changes, unknown } = diffSnapshots(earlier, later);
  // What could not be looked up before was not part of what anybody accepted.
  const states = new Map(later.references.map((it) => [referenceKey(it), it.state]));
  const isKnownAlike = earlier.references.every((it) => states.get(referenceKey(it)) === it.state);
  return changes.length === 0 && unknown.every(isUnknowable) && isKnownAlike;
}
