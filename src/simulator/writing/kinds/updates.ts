import { objectOf, textOf } from '../../protocol';
import { demand } from '../refusal';
import type { Change, WriteRules } from '../rules';

const DAY = 86_400_000;
const FALLBACK = 'installLatestWindows10OnWindows11IneligibleDevice';

const release: WriteRules = {
  readOnly: ['deployableContentDisplayName', 'endOfSupportDate', 'releaseDateDisplayName'],
};

/** A roll-out cannot start in the past, and a gradual one needs two days' notice. */
const checkRollout: Change = (_draft, body, tenant) => {
  demand(body[FALLBACK] !== true, 'Windows 10 has no further feature updates.');
  const rollout = objectOf(body.rolloutSettings);
  if (!rollout.offerStartDateTimeInUTC) return;
  const start = Date.parse(textOf(rollout.offerStartDateTimeInUTC));
  const end = Date.parse(textOf(rollout.offerEndDateTimeInUTC));
  const notice = start - tenant.today().getTime();
  const isValid = Number.isNaN(end) ? notice >= 0 : notice >= 2 * DAY && end - start >= DAY;
  demand(isValid, 'An error has occurred');
};

export const UPDATE_RULES: Record<string, WriteRules> = {
  windowsFeatureUpdateProfiles: { ...release, fixed: [FALLBACK], onSave: checkRollout },
  windowsQualityUpdateProfiles: release,
  windowsDriverUpdateProfiles: {
    readOnly: ['newUpdates', 'deviceReporting', 'inventorySyncStatus'],
    fixed: ['approvalType'],
  },
};
