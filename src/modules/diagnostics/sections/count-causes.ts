import type { Place, Viewpoint } from '../../navigation';
import { resolveReason } from '../../reasons';
import type { Tally } from '../meaning/rank-causes';
import type { CauseCount } from './section.type';

/** Puts a tally in the order of the run's ranked causes. */
export function countCauses(
  viewpoint: Viewpoint,
  place: Place,
  causes: readonly string[],
  tally: Tally,
): CauseCount[] {
  return causes.flatMap((code) => {
    const count = tally[code];
    return count ? [{ reason: resolveReason(viewpoint, code, place), count }] : [];
  });
}
