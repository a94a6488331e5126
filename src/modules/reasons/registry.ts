import { backupReasons } from './families/backup.reasons';
import { operationsReasons } from './families/operations.reasons';
import { providerReasons } from './families/provider.reasons';
import { inventoryReasons } from './families/inventory.reasons';
import { scheduleReasons } from './families/schedule.reasons';
import { restoreReasons } from './families/restore.reasons';
import { baselineReasons } from './families/baseline.reasons';
import { reviewReasons } from './families/review.reasons';
import { alertReasons } from './families/alert.reasons';
import { diagnostic, instruction, misconfigured, type Translation } from './translation';

const TRANSLATIONS = {
  ...operationsReasons,
  ...providerReasons,
  ...backupReasons,
  ...alertReasons,
  ...reviewReasons,
  ...baselineReasons,
  ...restoreReasons,
  ...scheduleReasons,
  ...inventoryReasons,
};

/** Code that emits a reason must use this type, so what it emits cannot fall back. */
export type ReasonCode = keyof typeof TRANSLATIONS;

/** For a stored code that this version does not know, such as one written by a newer version. */
const FALLBACK = misconfigured(
  'Unrecognised problem',
  'This version of TenantAtlas cannot explain the reason, so treat the result as unreliable.',
  instruction('Review the details, then try again'),
  diagnostic('Quote the reason code when asking for help'),
);

export function translationOf(code: string): Translation {
  return Object.hasOwn(TRANSLATIONS, code) ? TRANSLATIONS[code as ReasonCode] : FALLBACK;
}
