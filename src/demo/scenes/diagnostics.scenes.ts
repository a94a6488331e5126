import { generateEvidenceSnapshot } from '../../modules/reviews';
import type { Scene } from '../stage';

/** Nothing is known of Tailspin, so its evidence run is blocked and has a summary that says why. */
export const diagnosticsScenes: Scene[] = [
  {
    hoursAgo: 0.6,
    play: (stage) =>
      stage.act((context) => generateEvidenceSnapshot(context, stage.tenant('Tailspin'))),
  },
];
