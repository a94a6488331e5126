import { diffSnapshots, isUnknowable, referenceKey } from '../../../intune';
import type { Context } from '../../core';
import { Finding, hasNewValue, type Sighting } from '../../findings';
import { readSnapshots } from '../../policies';

/**
 * Drift can read differently while nobody has touched the policy: Microsoft adds a property, or an
 * id gains a name. This marks the sightings where both sides are as their finding last saw them.
 */
export async function withSameness(
  context: Context,
  where: { tenantId: string; scopeKey: string },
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
    const finding = byKey.get(sighting.subjectKey);
    const isSame =
      finding?.changeKind === sighting.changeKind &&
      hasNewValue(sighting.marks, finding.marks ?? []) &&
      (await isUntouched(context, finding.currentVersionId, sighting.currentVersionId)) &&
      (await isUntouched(context, finding.baselineVersionId, sighting.baselineVersionId));
    weighed.push(isSame ? { ...sighting, sameAsVersionId: finding.currentVersionId } : sighting);
  }
  return weighed;
}

async function isUntouched(
  context: Context,
  earlierId: string | null,
  laterId: string | null,
): Promise<boolean> {
  if (earlierId === laterId) return true;
  const [earlier, later] =
    earlierId && laterId ? await readSnapshots(context, [earlierId, laterId]) : [];
  if (!earlier || !later) return false;
  const { changes, unknown } = diffSnapshots(earlier, later);
  // What could not be looked up before was not part of what anybody accepted.
  const states = new Map(later.references.map((it) => [referenceKey(it), it.state]));
  const isKnownAlike = earlier.references.every((it) => states.get(referenceKey(it)) === it.state);
  return changes.length === 0 && unknown.every(isUnknowable) && isKnownAlike;
}
